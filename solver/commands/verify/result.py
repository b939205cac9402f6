"""What was shown about a code, and what that says of the claims made for it."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from secundum.solver.codes.claims import (
    Claim,
    Stated,
    decimal_string,
    dimension_to_string,
    logical_qubits,
)
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.codes.subsystem import SubsystemCode
from secundum.solver.codes.union import UnionCode
from secundum.solver.commands.results import SavesCode
from secundum.solver.commands.verify.conditions import (
    MOST_UNASKED_QUBITS,
    Examined,
    examine,
    is_condition,
)
from secundum.solver.constructions.recipes import Made
from secundum.solver.formats.base import AnyCode
from secundum.solver.kernel import Symmetry
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.progress import Progress, silent

_EFFORT = 0.05  # about so many seconds go to light generators, unless a claim is about them


@dataclass(frozen=True, kw_only=True)
class Report(SavesCode):
    """The parameters of a code, as measured.

    Attributes:
        n: The number of qubits.
        dimension: Of the code space.
        d_lower: No lighter error is undetectable.
        d_upper: The weight of the witness.
        witness: An undetectable error, as a Pauli string. For k = 0, a stabilizer.
        pure: Whether no stabilizer but the identity is lighter than d. None if undecided.
        method: What proved `d_lower`.
        used: The structure that the proof rests on, such as a group or a parent, in words.
        seconds: The time that the measurement took.
        dx: For a CSS code, the distance among operators of X alone, where it was settled.
        dz: The same for Z.
        gauge_qubits: For a subsystem code, their number. Its d is then the dressed distance, and
            it is pure if no element of the gauge group but the identity is lighter.
        logicals: If asked for, a logical X and Z for each logical qubit, as Pauli strings.
        interrupted: Whether Ctrl-C ended the work.
        format: How the input was read.
        notes: What was assumed or passed over.
        stabilizer_weights: If asked for, how many stabilizers have each weight from 0 to n.
        normalizer_weights: The same for the normalizer.
        automorphisms: If asked for, how many permutations with local Cliffords keep the code.
        automorphism_generators: Of that group: (permutation, cliffords) as in `Equivalence`.
        lightest_logicals: If asked for, how many logical operators have weight d, signs ignored.
            For k = 0, how many stabilizers.
        next_seconds: If the bounds differ, about how long it would take to raise `d_lower` by 1.
        proof: If asked for, the folder that the certificate was written to.
    """

    n: int
    dimension: int = field(repr=False)
    d_lower: int
    d_upper: int
    witness: str
    pure: bool | None
    method: str
    seconds: float
    dx: int | None = None
    dz: int | None = None
    gauge_qubits: int | None = None
    logicals: tuple[tuple[str, str], ...] | None = field(default=None, repr=False)
    used: tuple[str, ...] = ()
    interrupted: bool = False
    format: str | None = None
    notes: tuple[str, ...] = ()
    stabilizer_weights: tuple[int, ...] | None = field(default=None, repr=False)
    normalizer_weights: tuple[int, ...] | None = field(default=None, repr=False)
    automorphisms: int | None = field(default=None, repr=False)
    automorphism_generators: tuple[tuple[tuple[int, ...], tuple[str, ...]], ...] = field(
        default=(), repr=False
    )
    lightest_logicals: int | None = field(default=None, repr=False)
    next_seconds: float | None = field(default=None, repr=False)
    proof: str | None = field(default=None, repr=False)
    _proving: bool = field(default=False, repr=False)
    _symmetries: tuple[Symmetry, ...] = field(default=(), repr=False, compare=False)
    _counting: bool = field(default=False, repr=False)
    _code: AnyCode = field(repr=False)
    _claims: tuple[Claim | Stated, ...] = field(default=(), repr=False)
    _deadline: Deadline = field(default=Deadline.after(None), repr=False, compare=False)
    _effort: float = field(default=_EFFORT, repr=False, compare=False)
    _made: Made | None = field(default=None, repr=False, compare=False)
    _others: tuple[tuple[str, "Report"], ...] = field(default=(), repr=False, compare=False)

    def __repr__(self) -> str:
        shown = ["statement", *(each.name for each in fields(self) if each.repr)]
        return f"{type(self).__name__}({', '.join(f'{x}={getattr(self, x)!r}' for x in shown)})"

    @property
    def k(self) -> int | None:
        """The number of logical qubits, if the dimension is a power of two."""
        return logical_qubits(self.dimension)

    @property
    def d(self) -> int | None:
        """The distance, if the bounds meet."""
        return self.d_lower if self.d_lower == self.d_upper else None

    @property
    def union(self) -> bool:
        """Whether this is a union code, and not a plain stabilizer code."""
        return isinstance(self._code, UnionCode)

    @property
    def statement(self) -> str:
        """Such as `[[5,1,3]]`, or `[[90,8]] with 7 <= d <= 10` while the bounds differ."""
        text = str(Claim(self.n, self.dimension, self.d, not self.union, self.gauge_qubits))
        gauge = "" if self.gauge_qubits is None else f"r = {self.gauge_qubits} and "
        return text if self.d else f"{text} with {gauge}{self.d_lower} <= d <= {self.d_upper}"

    @property
    def stabilizers(self) -> tuple[str, ...]:
        """The generators as they were given. For a union code, those of its base code, and for a
        subsystem code, a basis of the centre of its gauge group.
        """
        code = self._code
        return tuple((code if isinstance(code, StabilizerCode) else code.base).strings())

    @property
    def recipe(self) -> dict[str, Any] | None:
        """If the code came from a recipe, that recipe, which `verify` reads."""
        return self._made.recipe.to_json() if self._made else None

    @property
    def history(self) -> tuple[str, ...]:
        """A line for each step of the recipe, from the base code on."""
        return self._made.history() if self._made else ()

    @property
    def conditions(self) -> dict[str, int] | None:
        """Those that some basis meets, as keywords of `solve`: "css", "self_dual" and "linear",
        and as "max_weight" that of the lightest basis found. For a subsystem code they are about
        the gauge group. None for a union code, and above n = 1024 unless one is claimed.
        """
        return self._examined.met if self._examined else None

    @property
    def least_weight(self) -> int | None:
        """That "max_weight", if it is proved that no basis has less."""
        return self._examined.least_weight if self._examined else None

    @cached_property
    def _examined(self) -> Examined | None:
        code = self._code.group if isinstance(self._code, SubsystemCode) else self._code
        claims = [
            claim for claim in self._claims if isinstance(claim, Stated) and is_condition(claim)
        ]
        if isinstance(code, UnionCode) or (self.n > MOST_UNASKED_QUBITS and not claims):
            return None
        return examine(code, self._effort, claims, self._deadline)

    @property
    def claims(self) -> tuple[tuple[str, bool | None, str], ...]:
        """(claim, holds, reason) for the caller's claim, then for what the input states."""
        return tuple((str(claim), *self._verdict(claim)) for claim in self._claims)

    @property
    def decided(self) -> bool:
        """Whether a claim is false, or all hold and the distance is exact or as claimed."""
        proved = self.holds and any(claim.d for claim in self._claims)
        open_claim = self.holds is None and self._claims
        return bool((self.d and not open_claim) or proved or self.holds is False)

    @property
    def holds(self) -> bool | None:
        """Whether all the claims hold. None if there is none, or if one is undecided."""
        verdicts = {holds for _, holds, _ in self.claims}
        return False if False in verdicts else True if verdicts == {True} else None

    def save_proof(self, folder: str | PathLike[str], *, progress: Progress | None = None) -> None:
        """Write the certificate of the bounds to a new or empty folder, for `check` to confirm.

        Raises:
            InputError: The folder is in use or cannot be written, this is a union code, or no
                certificate was found within the checker's limits.
        """
        from secundum.solver.commands.certifying import Shown

        bounds = self.witness, self.d_lower, self.pure is True
        shown = Shown(self._code, *bounds, self._made, self._symmetries)
        shown.save(Path(folder), progress or silent)

    def to_json(self) -> dict[str, Any]:
        """What `secundum verify --json` prints."""
        names = ("n", "k", "d", "d_lower", "d_upper", "pure", "witness", "dx", "dz", "statement")
        value = {name: getattr(self, name) for name in (*names, "method", "format", "interrupted")}
        value |= {
            "seconds": round(self.seconds, 4),
            "notes": list(self.notes),
            "used": list(self.used),
        }
        if self.union:
            value["dimension"] = decimal_string(self.dimension)
        if self.gauge_qubits is not None:
            value["gauge_qubits"] = self.gauge_qubits
        if self.logicals is not None:
            value["logicals"] = [list(pair) for pair in self.logicals]
        value |= {"conditions": self.conditions, "least_weight": self.least_weight}
        if self._made:
            value["history"] = list(self.history)
        if self.claims:
            value["holds"] = self.holds
            value["claims"] = [{"claim": c, "holds": h, "reason": r} for c, h, r in self.claims]
        for name in ("stabilizer_weights", "normalizer_weights"):
            if (counts := getattr(self, name)) is not None:
                value[name] = [decimal_string(count) for count in counts]
        if self._proving:
            value["proof"] = self.proof
        if self._counting:
            value["lightest_logicals"] = self.lightest_logicals
        if self.next_seconds is not None:
            value["next_seconds"] = float(f"{self.next_seconds:.2g}")
        if self.automorphisms:
            value["automorphisms"] = decimal_string(self.automorphisms)
            value["automorphism_generators"] = [
                {"permutation": list(permutation), "cliffords": list(cliffords)}
                for permutation, cliffords in self.automorphism_generators
            ]
        return value

    def _held(self) -> AnyCode:
        return self._code

    def _details(self) -> dict[str, object]:
        return {"statement": self.statement}

    def _verdict(self, claim: Claim | Stated) -> tuple[bool | None, str]:
        """A claim is false only if it fails under every reading of the input."""
        holds, reason = self._judge(claim)
        for asking, other in self._others if holds is False else ():
            if (verdict := other._judge(claim))[0] is not False:
                return None, f"as it was read, {reason}; but with {asking}, {verdict[1]}"
        return holds, reason

    def _judge(self, claim: Claim | Stated) -> tuple[bool | None, str]:
        """Whether a claim holds, or None if the bounds do not say; and the reason."""
        if isinstance(claim, Stated) and is_condition(claim):
            unexamined = None, "conditions are for stabilizer and subsystem codes"
            return self._examined.judge(claim) if self._examined else unexamined
        if isinstance(claim, Stated):
            return self._judge_parameter(claim.name, claim.value)
        if claim.n != self.n:
            return False, f"n is {self.n}, not {claim.n}"
        if claim.dimension != self.dimension:
            if claim.additive and self.k is not None:
                return False, f"k is {self.k}, not {claim.k}"
            true, stated = map(dimension_to_string, (self.dimension, claim.dimension))
            return False, f"the dimension is {true}, not {stated}"
        if claim.r not in (None, self.gauge_qubits or 0):
            return False, f"there are {self.gauge_qubits or 0} gauge qubits, not {claim.r}"
        if claim.d is None:
            return True, "it states no distance"
        return self._judge_parameter("d", claim.d)

    def _judge_parameter(self, name: str, value: int) -> tuple[bool | None, str]:
        if name == "pure":
            return self._judge_purity(bool(value))
        if name == "d_at_most":
            if self.d_upper <= value:
                return True, f"the witness has weight {self.d_upper}"
            if self.d_lower > value:
                return False, f"d = {self.d}" if self.d else f"d >= {self.d_lower}"
            return None, f"only d <= {self.d_upper} is shown"
        true = getattr(self, name)
        if name in ("n", "k", "gauge_qubits"):
            true = "no whole number" if name == "k" and true is None else true or 0
            return true == value, f"{name} is {true}"
        if name != "d" and true is not None:
            return true >= value, f"{name} is {true}"
        if self.d_lower >= value:
            return True, f"d = {self.d}" if self.d else f"d >= {self.d_lower}"
        if self.d_upper < value and (name == "d" or set(self.witness) <= {"I", name[1].upper()}):
            return False, f"the witness has weight {self.d_upper}, which is less than {value}"
        if name != "d":
            return None, f"{name} is not settled, and is measured for CSS codes alone"
        return None, f"only d >= {self.d_lower} is shown"

    def _judge_purity(self, claimed: bool) -> tuple[bool | None, str]:
        if self.pure is None:
            return None, "purity is not settled"
        if self.pure:
            return claimed, "no stabilizer but the identity is lighter than d"
        if claimed and any(claim.d and claim.d < self.d_lower for claim in self._claims):
            return None, "the code is impure, but may be pure up to the smaller d that is claimed"
        return not claimed, "a stabilizer is lighter than d"

    def __str__(self) -> str:
        return self.statement
