"""How the searches compile their loops. The kernel, which judges them, has its own way.

A `loop` is called from Python, and a `helper` only from compiled code. Neither may allocate. Under
NUMBA_DISABLE_JIT=1 both run as they stand, so they must be sound as plain Python too.
"""

import zlib
from collections.abc import Callable, MutableSequence
from contextlib import suppress
from functools import cache
from inspect import get_annotations
from pathlib import Path
from typing import Annotated, Any, Self, cast, get_args, get_origin

import numba
import numpy as np
from llvmlite import binding, ir
from numba import config, types
from numba.core import event
from numba.extending import intrinsic
from numpy.typing import NDArray

from secundum.solver.runtime.child import tell
from secundum.solver.runtime.progress import COMPILING

Vector = Annotated[NDArray[np.int64], types.int64[::1]]
Table = Annotated[NDArray[np.int64], types.int64[:, ::1]]

ONE: Any = np.int64(1)
"""To shift up to the sign bit, where a plain 1 would grow past 64 bits in plain Python."""

_FLAGS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


class Record:
    """Named integers that a loop can change. A subclass annotates them, and each starts at 0."""

    def __new__(cls) -> Self:
        """One record."""
        return cast(Self, cls.array(1)[0])

    @classmethod
    def array(cls, length: int) -> Any:
        """So many records. A loop takes them as a `MutableSequence` of their class."""
        return np.zeros(length, _layout(tuple(cls.__annotations__)))


@cache
def _layout(names: tuple[str, ...]) -> np.dtype:
    return np.dtype((np.record, [(name, np.int64) for name in names]))


def _numba_type(annotation: Any) -> Any:
    if annotation in (int, bool):
        return numba.typeof(annotation())
    if get_origin(annotation) is Annotated:
        return get_args(annotation)[1]
    if get_origin(annotation) is MutableSequence:
        return numba.typeof(get_args(annotation)[0].array(1))
    if issubclass(annotation, Record):
        return numba.typeof(annotation())
    fields = list(map(_numba_type, get_annotations(annotation).values()))
    return types.BaseTuple.from_types(fields, annotation)


class _Notice(event.Listener):
    def on_start(self, _: object) -> None:
        tell(COMPILING)

    def on_end(self, _: object) -> None:
        pass


def loop(function: Callable[..., Any]) -> Any:
    """Compile now, and cache, for the types that the arguments are annotated with.

    Those are int, bool, `Vector`, `Table`, records, and named tuples of all these.
    """
    if config.DISABLE_JIT:
        return np.errstate(over="ignore")(function)  # machine words are meant to wrap around
    hints = (hint for name, hint in get_annotations(function).items() if name != "return")
    signatures = [tuple(map(_numba_type, hints))]
    function.__qualname__ += _digest(Path(function.__code__.co_filename).parents[1])
    with event.install_listener("numba:compile", _Notice()):
        for damaged in (False, True):
            with suppress(Exception):  # a cache may be unreadable, or have nowhere to go
                if damaged:
                    numba.njit(cache=True)(function).recompile()  # this empties it
                return numba.njit(signatures, cache=True, **_FLAGS)(function)
        return numba.njit(signatures, **_FLAGS)(function)


def helper(function: Callable[..., Any]) -> Any:
    """Compile into the loops that call it, so that the fields of its arguments need no copying."""
    return numba.njit(no_cpython_wrapper=True, forceinline=True, **_FLAGS)(function)


@cache
def _digest(folder: Path) -> str:
    """A name for the cache files that changes with the processor and with any loop of the folder.

    Numba itself watches only a loop's own file, and not those of the helpers that it takes in.
    """
    texts = (path.read_bytes() for path in sorted(folder.glob("*/[!.]*.py")))
    compiled = [text for text in texts if __name__.encode() in text]
    parts = [binding.get_host_cpu_name().encode(), Path(__file__).read_bytes(), *compiled]
    return f"_{zlib.crc32(b''.join(parts)):08x}"


def _instruction(emit: Callable[..., Any]) -> Callable[[Callable[[int], int]], Any]:
    """One machine instruction takes the place of a function, unless nothing is compiled."""

    def typed(context: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, words: emit(builder, words[0])

    return lambda plain: plain if config.DISABLE_JIT else intrinsic(typed)


@_instruction(lambda builder, word: builder.ctpop(word))
def popcount(word: int) -> int:
    """The number of 1s."""
    return ONE * (int(word) % 2**64).bit_count()


@_instruction(lambda builder, word: builder.cttz(word, ir.Constant(ir.IntType(1), 1)))
def lowest(word: int) -> int:
    """The index of the lowest 1 of a word that is not 0."""
    return popcount(~word & word - 1)
