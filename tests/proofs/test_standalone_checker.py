"""examples/check.py accepts what gppm writes, and gives the verifier's verdict on forgeries."""

import json
import random
import runpy
import subprocess
import sys
from fractions import Fraction

import pytest
from sympy import isprime

import gppm
from gppm.examples import random_matrix
from tests import ROOT
from tests.proofs.forgeries import accepts, altered, as_changes, numbers

SCRIPT = ROOT / "examples/check.py"
checker = runpy.run_path(str(SCRIPT))


def check(A, data):
    return checker["check"](checker["Matrix"](A.to_dict()), json.loads(json.dumps(data)))


def passes(A, data):
    try:
        check(A, data)
    except (ValueError, KeyError, TypeError):
        return False
    return True


def test_it_runs_with_no_package_installed(A, tmp_path):
    def run(*files):  # -I and -S hide the working folder and every installed package
        command = [sys.executable, "-I", "-S", SCRIPT, *files]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout

    gppm.save(A, tmp_path / "A.json")
    gppm.save(result := gppm.solve(A), tmp_path / "good.json.gz")
    (tmp_path / "bad.json").write_text(json.dumps(altered(result.to_dict(), ["deltas", 2], 10)))
    verdict = "verified: deltas [0, 5, 9, 12, 14], and the rank is 4\n"
    assert run("A.json", "good.json.gz") == (0, verdict)
    assert run("A.json", "bad.json") == (1, "")
    assert run("A.json", "missing.json") == run("A.json") == run("bad.json", "A.json") == (2, "")


@pytest.mark.parametrize("name", ["in-full.json", "as-changes.json"])
def test_it_reads_the_first_format(A, name):
    assert "rank is 4" in check(A, checker["load"](ROOT / "tests/stored/1" / name))


def test_it_says_what_each_kind_of_file_proves(A):
    result = gppm.solve(A)
    assert check(A, result.certificate(3).to_dict()) == "delta_3 = 12"
    assert check(A, result.rank_certificate.to_dict()) == "the rank is at most 4"
    assert check(A, gppm.solve(A, max_k=1).to_dict()) == "deltas [0, 5], and no rank is claimed"


def test_its_numbers_are_exact(tmp_path):
    block = [[Fraction(1, 10), Fraction(3, 10)], [Fraction(7, 10), Fraction(21, 10)]]
    A = gppm.PartitionedMatrix.from_blocks({(0, 0): (block, 10**5000)})
    instance = json.dumps(A.to_dict()).replace('"1/10"', "0.1").replace('"21/10"', "2.1")
    (tmp_path / "A.json").write_text(instance)
    gppm.save(gppm.solve(A), tmp_path / "proof.json")
    limit = sys.get_int_max_str_digits()
    try:
        assert checker["main"]([tmp_path / "A.json", tmp_path / "proof.json"]) == 0
    finally:
        sys.set_int_max_str_digits(limit)


@pytest.mark.parametrize("seed", range(6))
def test_it_agrees_with_verify_on_forgeries(seed):
    rng, verdicts = random.Random(seed), []
    A = random_matrix((3, 3), ["QQ", "GF(2)", "GF(3)"][seed % 3], seed, density=0.6)
    result = gppm.solve(A, "fast")
    for honest in result.to_dict(), as_changes(result):
        assert passes(A, honest)
        for place, value in rng.choices(list(numbers(honest)), k=40):
            data = altered(honest, place, value + rng.choice([-1, 1, 2]))
            verdicts.append(passes(A, data))
            assert verdicts[-1] == accepts(A, data), place
    assert False in verdicts


def test_it_wants_the_whole_sequence(A):
    honest = gppm.solve(A).to_dict()
    proofs, short = honest["certificates"], [0, 5, 9, 12, None]
    for forged in [
        {"certificates": proofs[:-1], "deltas": short},
        {"certificates": proofs[:-1], "deltas": short, "rank": 3},
        {"certificates": proofs[:-1], "deltas": short, "rank": None, "rank_certificate": None},
        {"certificates": [], "deltas": [], "rank": None, "rank_certificate": None},
        {"certificates": proofs[::-1], "deltas": honest["deltas"][::-1]},
        {"deltas": honest["deltas"][:-1]},
        {"rank_certificate": None},
        {"changes": []},
    ]:
        assert not passes(A, honest | forged)


def test_it_rejects_a_cycle_that_cancels():
    A = gppm.PartitionedMatrix([[[[1, 0], [0, 1]]] * 2] * 2, [[0, 0], [0, 0]])
    proof = gppm.solve(A).certificate(4).to_dict()
    with pytest.raises(ValueError, match="Cycle"):
        check(A, proof | {"pairs": [[0, 0, 0, 0], [0, 1, 1, 1], [1, 0, 1, 0], [1, 1, 0, 1]]})


def test_the_modulus_must_be_a_prime(A):
    moduli = [*range(1, 600), 3215031751, 2**61 - 1, 2**89 - 1]
    assert [n for n in moduli if checker["is_probable_prime"](n) != isprime(n)] == []
    with pytest.raises(ValueError, match="4 is not a prime"):
        checker["Matrix"](A.to_dict() | {"field": "GF(4)"})
