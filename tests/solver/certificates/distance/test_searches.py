"""Each search against brute force, both ways: it accepts the true distance, and not one more."""

import random
from dataclasses import replace
from itertools import combinations
from operator import ge

import numpy as np
from distance_proofs import accepts, cyclic_claim, least_weight
from families import bicycle, integer

from secundum.solver.certificates.distance import tiles
from secundum.solver.certificates.distance.algebra import vanishing
from secundum.solver.certificates.distance.checker import apply
from secundum.solver.certificates.distance.claims import Claim
from secundum.solver.certificates.distance.symmetries import Group
from secundum.solver.certificates.distance.windows import (
    class_values,
    floors_of,
    keeping,
    least_classes,
)
from secundum.solver.kernel import scout
from secundum.solver.refutation.distances import covers
from secundum.solver.refutation.distances.plans import from_checks, spelt, to_checks


def random_cover(rng, claim, maps):
    """Any windows with a p that covers, any borders, and just the classes that are needed."""
    group, count = Group(claim, maps), rng.randint(1, 2)
    orbits = group.position_orbits()
    whole = rng.random() < 0.6
    chosen = []
    for _ in range(count):
        off = rng.sample(range(claim.n), rng.randint(0, 2))
        off = np.flatnonzero(orbits == orbits[off[0]]) if whole and off else off
        chosen.append([j for j in range(claim.n) if j not in off] or [*range(claim.n)])
    taken = sum(np.bincount(orbits[window], minlength=claim.n) for window in chosen)
    load = max((claim.d - 1) * taken[j] // np.sum(orbits == j) for j in orbits)
    cover = []
    for i, positions in enumerate(chosen):
        p = max(int(load + 1 + i) // count - 1, 0)
        ends = [
            0,
            *(
                s
                for s in range(1, len(positions))
                if not whole or orbits[positions[s]] == positions[s]
            ),
            len(positions),
        ]
        cover.append(random_window(rng, claim, group, positions, p, ends))
    return cover


def random_window(rng, claim, group, positions, p, ends, floors=()):
    checks, layers = vanishing(claim.checks, ~claim.mask(positions), claim.width), []
    for letters in range(p + 1):
        borders = [rng.choice(ends) for _ in range(letters)]
        layers.append({"borders": borders, "checks": [], "classes": None})
        kept = keeping(group.elements()[0], positions, [*borders, *floors], claim.q)
        if checks and len(kept) > 1:
            generators = [m for m in group.generators if (kept == m).all(axis=1).any()]
            most = rng.randint(1, len(checks))
            lists = scout.class_checks(
                to_checks(claim, checks), claim.planes, generators or [kept[1]], kept, most
            )
            some = from_checks(next(lists), claim.planes)[::-1]
            classes = least_classes(class_values(claim, some), len(some), kept)
            layers[-1] |= {
                "checks": spelt(some),
                "classes": f"{sum(1 << int(c) for c in classes):x}",
            }
    return {"positions": positions, "p": p, "layers": layers}


def random_run(rng, claim, maps):
    """Along some cycles of the first map, from any places, with the least p. None if it is 1."""
    shift = [x // claim.q for x in maps[0][:: claim.q]]
    if (period := shift.index(0) + 1) == 1:
        return None
    starts = [first + rng.randrange(period) for first in range(0, claim.n, period)]
    whole = rng.sample(starts, stride := max(len(starts) - (rng.random() < 0.2), 1))
    while len(whole) < stride * period:
        whole.append(shift[whole[-stride]])
    size = rng.randint(max(stride + 1, len(whole) - 5), len(whole))
    floors = [floor for floor in floors_of(stride, period, claim.d - 1, size) if floor < size]
    group, ends = Group(claim, maps), range(size + 1)
    window = random_window(rng, claim, group, whole[:size], len(floors), ends, floors)
    return [window | {"shift": shift}]


def test_some_shift_of_every_support_keeps_to_the_floors():
    for stride, period in [(1, 11), (2, 5), (2, 6), (3, 4), (4, 3)]:
        n = stride * period
        for support in range(1, 1 << n):
            places = [j for j in range(n) if support >> j & 1]
            floors = floors_of(stride, period, len(places), len(places))
            images = (sorted((j + stride * s) % n for j in places) for s in range(period))
            assert any(all(map(ge, image, floors)) for image in images)


def test_the_size_of_a_half_with_floors():
    rng = random.Random(0)
    for _ in range(200):
        letters, start, end = rng.randint(1, 4), rng.randint(0, 4), rng.randint(4, 10)
        floors = tuple(sorted(rng.sample(range(12), letters)))
        count = sum(all(map(ge, at, floors)) for at in combinations(range(start, end), letters))
        assert tiles.Half(letters, start, end, floors).size(3) == count * 3**letters


def test_runs_with_any_borders_and_the_fewest_classes():
    rng, spared = random.Random(6), 0
    for _ in range(70):
        true, maps = cyclic_claim(rng)
        for claim in (true, replace(true, d=true.d + 1)):
            if cover := random_run(rng, claim, maps):
                step = {"rule": "windows", "host": None, "symmetries": maps, "cover": cover}
                spared += "classes of syndromes suffice" in apply(claim, step).reason
                assert accepts(claim, step) == (claim is true)
    assert spared > 5


def test_the_run_that_is_planned_finds_one_planted_orbit(monkeypatch):
    monkeypatch.setattr(covers, "_RUN_WORK", 0)
    rng, n, period, found = random.Random(7), 62, 31, 0
    maps = [[j - j % period + (j + 1) % period for j in range(n)]]
    blank = Claim(n, 1, (), (), 0)
    for weight in (5, 6, 7, 8) * 3:
        words = [sum(1 << j for j in rng.sample(range(n), weight))]
        while len(words) < period:
            words.append(blank.operator(maps[0][x] for x in blank.letters(words[-1])))
        claim = Claim(n, 1, Claim(n, 1, words, (), 0).words, (), weight + 1)
        planner = covers.Covers(claim, Group(claim, maps))
        for layout in planner._runs():
            drawn = planner._drawn(layout, rng.getrandbits(9))
            if drawn.p < weight - 1 and planner._free(drawn.windows[0]) < 8:
                cover = [planner._window(drawn.windows[0], drawn)]
                step = {"rule": "windows", "host": None, "symmetries": maps, "cover": cover}
                assert apply(claim, step) and not accepts(claim, step)
                found += 1
    assert found > 10


def test_windows_with_any_borders_and_the_fewest_classes():
    rng, spared = random.Random(0), 0
    for _ in range(60):
        true, maps = cyclic_claim(rng)
        for claim in (true, replace(true, d=true.d + 1)):
            step = {"rule": "windows", "host": None, "symmetries": maps}
            step["cover"] = random_cover(rng, claim, maps)
            spared += "classes of syndromes suffice" in apply(claim, step).reason
            assert accepts(claim, step) == (claim is true)
    assert spared > 20


def test_windows_on_a_host_with_fewer_checks_a_tail_and_an_erased_position():
    rng, kinds = random.Random(1), set()
    while len(kinds) < 25:
        host, maps = cyclic_claim(rng)
        erased, tail = [0] * rng.randint(0, 1), rng.randint(0, 1)
        n, body = host.n - len(erased) + tail, range(len(erased), host.n)
        checks = host.restricted(vanishing(host.checks, host.mask(erased), host.width), body)
        checks += [rng.getrandbits(n * host.planes) for _ in range(3 * tail + rng.randint(0, 1))]
        code = Claim(n, host.planes, checks, (), 0)
        d, alone = least_weight(code), code.completions(code.mask([n - 1] * tail))[1]
        if not d or alone or code.width > 17:
            continue
        relative = {"checks": spelt(host.checks), "trivial": [], "erased": erased}
        relative["places"] = [j - len(erased) for j in range(host.n)]
        for claimed in (d, d + 1):
            listed = replace(host, trivial=(), d=claimed + len(erased))
            for cover in filter(None, (f(rng, listed, maps) for f in (random_cover, random_run))):
                step = {"rule": "windows", "host": relative, "symmetries": maps, "cover": cover}
                assert accepts(replace(code, d=claimed), step) == (claimed == d)
        kinds.add((host.planes, host.n, len(erased), tail, d))


def test_halves_beyond_one_round_and_checks_beyond_one_key(monkeypatch):
    """A planted word, in a tile of more halves than are held at once."""
    rng, n = random.Random(2), 44
    word = sum(rng.randint(1, 3) << 2 * j for j in (3, 9, 17, 24, 30, 37, 43))
    planted = Claim(n, 2, [word], (), 0)
    checks = [
        row for row in (rng.getrandbits(2 * n) for _ in range(150)) if not planted.syndrome(row)
    ]
    monkeypatch.setattr(tiles, "_MAX_SIEVE_WORDS", 1)  # so that every half passes it
    layers = [[n] * (p // 2) + [n // 2] * (p % 2) + [0] * (p // 2) for p in range(8)]
    layers = [{"borders": borders, "checks": [], "classes": None} for borders in layers]
    for d in (7, 8):
        cover = [{"positions": [*range(n)], "p": d - 1, "layers": layers[:d]}]
        step = {"rule": "windows", "host": None, "symmetries": [], "cover": cover}
        assert accepts(Claim(n, 2, checks[:66], (), d), step) == (d == 7)


def by_clusters(rng, claim, maps):
    orbits = Group(claim, maps).orbits
    firsts = [*{orbits[x]: x for x in rng.sample(range(len(orbits)), len(orbits))}.values()]
    return {"rule": "clusters", "symmetries": maps, "firsts": firsts, "depth": rng.randint(1, 4)}


def test_clusters_at_each_depth():
    rng = random.Random(3)
    for _ in range(60):
        true, maps = cyclic_claim(rng)
        for claim in (true, replace(true, d=true.d + 1)):
            assert accepts(claim, by_clusters(rng, claim, maps)) == (claim is true)


def test_clusters_where_overlaps_ties_and_images_all_ban():
    rng, distances = random.Random(4), set()
    for _ in range(150):
        size, terms = rng.randint(5, 14), rng.choice([2, 3, 4])
        a, b = ([(x, 0) for x in rng.sample(range(size), terms)] for _ in range(2))
        rows, n = bicycle(size, 1, a, b), 2 * size
        true = Claim(n, 1, [*map(integer, rows[size:, n:])], [*map(integer, rows[:size, :n])], 0)
        words = np.zeros(1, np.int64)
        for word in true.words[:17]:
            words = np.concatenate([words, words ^ word])
        light = sorted(words.tolist(), key=int.bit_count)
        d = next((w.bit_count() for w in light if w not in true.trivial_span), 0)
        if len(true.words) <= 17 and d > 1:
            maps = [[j - j % size + (j + 1) % size for j in range(n)]]
            for claim in (replace(true, d=d), replace(true, d=d + 1)):
                assert accepts(claim, by_clusters(rng, claim, maps)) == (claim.d == d)
            distances.add(d)
    assert distances >= {2, 3, 4, 5, 6}


def test_cycles():
    rng, distances = random.Random(5), set()
    for _ in range(80):
        count, n = rng.randint(6, 11), rng.randint(10, 14)
        ends = [rng.sample(range(count + 1), 2) for _ in range(n)]
        checks = [sum(1 << j for j in range(n) if check in ends[j]) for check in range(count)]
        claim = Claim(n, 1, checks, (), 0)
        claim = replace(claim, trivial=sorted(claim.words, key=int.bit_count)[: rng.randint(0, 3)])
        if d := least_weight(claim):
            assert accepts(replace(claim, d=d), {"rule": "cycles"})
            assert not accepts(replace(claim, d=d + 1), {"rule": "cycles"})
            distances.add(d)
    assert distances >= {2, 3, 4, 5}
