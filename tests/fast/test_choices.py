"""The choice of paths keeps lines short, and no choice changes an answer."""

import json
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import gppm
from benchmarks.instances import (
    STEPS,
    Structure,
    bidiagonal,
    chain_to_cross,
    golden_chain,
    line_bits,
)
from gppm.fast import search
from gppm.fast.choices import largest_matching
from gppm.fast.driver import Driver
from tests import cases, proved

pytestmark = pytest.mark.filterwarnings("ignore::gppm.InputWarning")


def solved(instance):
    A = instance.matrix()
    result = gppm.solve(A, "fast")
    gppm.verify(A, result)
    return A, result


def entry_bits(A):
    return max(x.bit_length() for i in range(A.block_count) for x in A.table.form(i))


@pytest.mark.parametrize("structure", list(product(STEPS, [False, True], [False, True])), ids=str)
def test_regular_blocks_of_one_degree_need_no_line_longer_than_an_entry(structure):
    A, result = solved(Structure(*structure).instance(600))
    assert result.rank == 600 and max(line_bits(result)) <= entry_bits(A)
    assert len(json.dumps(result.to_dict())) <= 2 * len(json.dumps(A.to_dict()))


@pytest.mark.parametrize("pattern", STEPS)
@pytest.mark.parametrize(("degrees", "singular"), [(3, 0), (1, 0.1), (3, 0.1)])
def test_a_few_degrees_or_singular_blocks_cost_a_few_entries_a_node(pattern, degrees, singular):
    _, result = solved(Structure(pattern, True, False, degrees, singular).instance(2000))
    assert sum(line_bits(result)) <= 10 * 7 * 2000  # entries have 7 bits


@pytest.mark.parametrize("scale", [1, 10**30])
def test_every_level_is_planned(scale):
    """Two shuffled chains, each of its own degree, and each with only one perfect matching."""
    chain, order = bidiagonal(100), np.random.default_rng(0).permutation(200)
    rows, cols = (order[np.concatenate([side, side + 100])] for side in chain[1:3])
    degrees = np.repeat(np.array([5 * scale, -scale], object), len(chain.rows))
    blocks = np.tile(chain.blocks * [[1, 1], [1, 101]], (2, 1, 1))
    A, result = solved(chain._make([(200, 200), rows, cols, blocks, degrees, "QQ"]))
    assert max(line_bits(result)) <= entry_bits(A)


@pytest.mark.parametrize("place", [0, 77, 150, 198])
def test_a_plan_leaves_over_the_ends_of_a_singular_block(place):
    chain = bidiagonal(100)
    chain.blocks[:, 1, 1] *= 101
    chain.blocks[place] = [[1, 2], [2, 4]]
    A, result = solved(chain._replace(degrees=0 * chain.degrees))
    assert max(line_bits(result)) <= entry_bits(A)


def test_a_plan_needs_no_residues():
    instance = Structure("band", is_shuffled=True).instance(40)._replace(field="QQ(i)")
    changes = solved(instance)[1].certificates.changes
    assert all(len(change.mates) == 1 for change in changes[1:])


def test_a_chain_that_must_be_crossed_costs_no_more_than_its_one_long_path():
    _, result = solved(chain_to_cross(100))
    long = [k for k, change in enumerate(result.certificates.changes) if len(change.lines) > 4]
    assert long == [199] and len(line_bits(result)) <= 4 * 200


def test_lines_that_must_be_long_are_within_a_constant_factor_of_their_bound():
    least = 299 * np.log2((1 + 5**0.5) / 2) / 2 - 2
    assert least <= max(line_bits(solved(golden_chain(300))[1])) <= 2.1 * least


@given(st.integers(0, 10**6), st.integers(1, 30), st.integers(1, 30))
def test_the_plan_is_a_largest_matching(seed, mu, nu):
    pattern = np.random.default_rng(seed).random((mu, nu)) < 2 / nu
    found = largest_matching(dict(enumerate(np.flatnonzero(row).tolist() for row in pattern)), {})
    assert all(pattern[row, col] for col, row in found.items())
    size = (maximum_bipartite_matching(csr_array(pattern)) >= 0).sum()
    assert len(found) == len(set(found.values())) == size


@pytest.mark.parametrize("tries", [0, 1])
def test_a_path_that_its_turns_spoil_is_replaced(tries, monkeypatch):
    counts, turn_along, grow = Counter(), search.turn_along, Driver.grow

    def counting_turns(*path):
        counts["turned", (is_kept := turn_along(*path))] += 1
        return is_kept

    def counting_growth(self, is_strict):
        counts["strict", is_strict] += 1
        return grow(self, is_strict)

    monkeypatch.setattr(search, "LATE_TRIES", tries)
    monkeypatch.setattr(search, "turn_along", counting_turns)
    monkeypatch.setattr(Driver, "grow", counting_growth)
    for A, line in cases("hard.jsonl"):
        deltas = proved(A, "fast", check=True)
        assert [None if d == -np.inf else d for d in deltas] == line["deltas"]
    assert tries == 0 or counts["turned", False] > 0
    assert counts["strict", True] > 0
