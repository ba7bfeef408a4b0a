"""The check of a whole log finds the same first fault as the plain check of each certificate."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import gppm
from gppm.examples import random_matrix
from gppm.fields.arrays import pack
from gppm.proofs import log_checker, log_potentials
from gppm.proofs.certificate_log import Change, ChangeLog
from gppm.proofs.certificates import PLANE
from gppm.proofs.conditions import check_certificate, check_rank_certificate

LINES = [(1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (0, 0), (2**70, 2**70), ("1/5", 1), ("x", 1)]


def plain_fault(A, changes):
    """The first false certificate, and the condition that it fails."""
    for k, certificate in enumerate(ChangeLog(A.shape, changes)):
        try:
            check_certificate(A, replace(certificate, k=k))
        except gppm.CertificateError as error:
            return k, error.condition
    return None, None


def states(A, result):
    """Each certificate as a dict that can be edited, with slots in one list."""
    first_col = 2 * A.shape[0]
    for proof in result.certificates:
        lines, p = zip(*(slot for node in proof.rows + proof.cols for slot in node))
        mates = {2 * row + s: first_col + 2 * col + t for row, s, col, t in proof.pairs}
        yield {"delta": proof.delta, "c": proof.c, "p": [*p], "lines": [*lines], "mates": mates}


def as_log(sequence, rng):
    """A log of these states, which keeps a record for as long as it gives the right value."""
    records, lines, mates, changes = {}, {}, {}, []
    for state in sequence:
        c, moved = state["c"], []
        for v, p in enumerate(state["p"]):
            offset, rate = records.get(v, (0, 0))
            if offset - rate * c != p or rng.random() < 0.03:
                rate = int(rng.random() < 0.7)
                records[v] = p + rate * c, rate
                moved += [v, -5, 0] * (rng.random() < 0.1) + [v, *records[v]]
        turned = {v: x for v, x in enumerate(state["lines"]) if lines.get(v, PLANE[v % 2]) != x}
        new = dict.fromkeys(mates, -1) | state["mates"]
        paired = {a: b for a, b in new.items() if mates.get(a) != b}
        changes.append(Change(state["delta"], c, turned, paired, pack(moved).reshape(-1, 3)))
        lines, mates = lines | turned, state["mates"]
    return changes


def forge(sequence, rng, unit):
    """Alter a range of the states, mostly in ways that keep the value of the potential."""
    u, v = rng.sample(range(len(sequence[0]["p"])), 2)
    kind, line, step = rng.randrange(5), rng.choice(LINES), rng.choice([1, -1, unit])
    start = rng.randrange(len(sequence))
    for k, state in list(enumerate(sequence))[start : start + rng.choice([1, 1, 2, 9])]:
        p, mates = state["p"], state["mates"]
        if kind == 0:
            giver = u if p[u] or step < 0 else p.index(max(p))
            p[giver] -= step
            p[v] += step
        elif kind == 1:
            state["c"] -= step
            p[v] += k * step
        elif kind == 2:
            state["lines"][v] = line
        elif kind == 3 and k > 1:
            a, other = rng.sample(sorted(mates), 2)
            mates[a], mates[other] = mates[other], rng.choice([mates[a], mates[other]])
        elif kind == 4:
            p[u], p[u ^ 1] = p[u ^ 1], p[u]


@pytest.mark.parametrize("halving", [False, True])
@pytest.mark.parametrize("unit", [1, 2**57, 2**118])
def test_forged_logs(unit, halving, monkeypatch):
    if halving:
        monkeypatch.setattr(log_potentials, "CUTS_PER_ENTRY", 0)
        monkeypatch.setattr(log_potentials, "PIECES_AT_ONCE", 30)
    seen = Counter()
    for seed in range(6):
        rng = random.Random(seed + halving * 1000)
        B = random_matrix((3, 4), ["QQ", "GF(2)", "GF(3)"][seed % 3], seed, density=0.7)
        blocks = {key: (x, d * unit + rng.randrange(3)) for key, (x, d) in B.blocks().items()}
        A = gppm.PartitionedMatrix.from_blocks(blocks, (4, 4), B.field)
        result = gppm.solve(A, "paper")
        for _ in range(15):
            sequence = list(states(A, result))
            forge(sequence, rng, unit)
            changes = as_log(sequence, rng)
            k, condition = plain_fault(A, changes)
            assert log_checker.first_fault(A, changes) == k
            seen[condition] += 1
            seen["c rises"] += any(x.c < y.c for x, y in zip(changes, changes[1:]))
    assert all(seen[what] for what in (None, "(Potential)", "(Nonnegative)", "(VL)", "c rises"))


def test_a_column_slot_in_two_pairs():
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 0]]]] * 2, [[0], [0]])
    changes = [Change(0, 0, {}, mates, np.zeros((0, 3), int)) for mates in [{}, {0: 4}, {2: 4}]]
    assert plain_fault(A, changes) == (2, "(Deg)") and log_checker.first_fault(A, changes) == 2


@pytest.mark.parametrize("u", [1, 2**100])
def test_a_fault_of_one_at_the_start_of_a_piece(u):
    """On block (0, 0) both potentials move, and p + p + c is 12u − c: 9u − 1, and then 9u."""
    blocks = {(i, i): ([[1, 0], [0, 0]], d) for i, d in enumerate([9 * u, 3 * u + 1, 3 * u])}
    A = gppm.PartitionedMatrix.from_blocks(blocks, (4, 3))
    changes = gppm.solve(A, "paper").certificates.changes
    for k, records in (2, [0, 6 * u, 1, 8, 6 * u, 1, 6, 1, 0]), (3, [2, 1, 0, 6, 0, 0]):
        changes[k] = changes[k]._replace(potentials=pack(records).reshape(-1, 3))
    assert plain_fault(A, changes) == (2, "(Potential)")
    assert log_checker.first_fault(A, changes) == 2


@pytest.mark.parametrize("n", [2, 3, 6])
@pytest.mark.parametrize("has_rank_one", [False, True])
def test_a_cycle_needs_a_block_of_rank_one(n, has_rank_one):
    blocks = {(i, (i + j) % n): ([[1, 0], [0, 1]], 0) for i in range(n) for j in (0, 1)}
    blocks[0, 0] = [[1, 0], [0, int(not has_rank_one)]], 0
    A = gppm.PartitionedMatrix.from_blocks(blocks)
    pairs = [{2 * row + (s := int(row != col)): 2 * (n + col) + s} for row, col in blocks]
    random.Random(n).shuffle(pairs)
    changes = [Change(0, 0, {}, mates, np.zeros((0, 3), int)) for mates in [{}, *pairs]]
    expected = (None, None) if has_rank_one else (2 * n, "(Cycle)")
    assert plain_fault(A, changes) == expected
    assert log_checker.first_fault(A, changes) == expected[0]


@pytest.mark.parametrize(
    "change",
    [
        {"c": float("nan")},
        {"lines": {-1: (1, 1)}},
        {"lines": {0: (1, 1, 1)}},
        {"mates": {4: 0}},
        {"mates": {0: 1}},
        {"potentials": np.array([[8, 0, 0]])},
        {"potentials": np.array([[0, 0, 2]])},
        {"potentials": np.array([[0, 0.5, 0]])},
    ],
)
def test_a_malformed_log_in_memory(A, change):
    result = gppm.solve(A)
    result.certificates.changes[1] = result.certificates.changes[1]._replace(**change)
    with pytest.raises(gppm.CertificateError, match="Form"):
        gppm.verify(A, result)


@pytest.mark.parametrize("seed", range(6))
def test_forged_rank_certificates(seed):
    rng, verdicts = random.Random(seed), set()
    A = random_matrix((3, 3), ["QQ", "GF(2)", "GF(3)"][seed % 3], seed, density=0.4)
    honest = gppm.solve(A).rank_certificate
    for _ in range(40):
        bases = [*honest.rows, *honest.cols]
        bases[rng.randrange(6)] = tuple(rng.choices(LINES, k=rng.randrange(4)))
        rank = 12 - sum(map(len, bases)) - (rng.random() < 0.1)
        proof = gppm.RankCertificate(rank, tuple(bases[:3]), tuple(bases[3:]))
        verdicts.add(verdict := log_checker.proves_rank(A, proof))
        if verdict:
            check_rank_certificate(A, proof)
        else:
            pytest.raises(gppm.CertificateError, check_rank_certificate, A, proof)
    assert verdicts == {False, True}


def test_a_checker_judges_the_change_that_it_is_given(A):
    log = gppm.solve(A).certificates
    checker = log_checker.LogChecker(A, log)
    checker.check(log.changes[0])
    with pytest.raises(gppm.CertificateError, match="Weight"):
        checker.check(log.changes[1]._replace(delta=6))


def test_float_entries_are_tested_exactly():
    rng = np.random.default_rng(0)
    blocks, degrees = rng.normal(size=(6, 6, 2, 2)), rng.integers(0, 99, (6, 6))
    result = gppm.solve(A := gppm.PartitionedMatrix(blocks, degrees))
    gppm.verify(A, result)
    blocks[..., 0, 0] = np.nextafter(blocks[..., 0, 0], np.inf)
    other, changes = gppm.PartitionedMatrix(blocks, degrees), result.certificates.changes
    assert log_checker.first_fault(other, changes) == plain_fault(other, changes)[0] is not None


def test_no_product_overflows_where_the_default_integer_has_32_bits(monkeypatch):
    n, arange = 17_000, np.arange
    blocks = np.broadcast_to(np.eye(2, dtype=int), (n, 2, 2))
    A = gppm.PartitionedMatrix.from_coordinates(range(n), range(n), blocks, [0] * n, (n, n))
    result = gppm.solve(A)

    def narrow(*args, **options):
        return arange(*args, **{"dtype": np.int32} | options)

    monkeypatch.setattr(np, "arange", narrow)
    assert log_checker.first_fault(A, result.certificates.changes) is None
