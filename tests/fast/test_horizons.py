"""Hiding the blocks of low degree changes no answer, wherever the horizons lie."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gppm
from gppm.examples import random_matrix
from gppm.fast import driver, graph
from gppm.fast.graph import horizons
from tests import proved


@pytest.fixture
def small_horizons(monkeypatch):
    monkeypatch.setattr(graph, "ALL_IN_SIGHT", 0)


@given(st.integers(0, 10**6), st.sampled_from(["QQ", "GF(2)"]), st.sampled_from([1, 10**30]))
def test_a_horizon_at_every_degree(seed, field, scale):
    small = random_matrix((2 + seed % 4, 2 + seed % 5), field, seed)
    blocks = {key: (x, (d - 2) * scale + sum(key) % 2) for key, (x, d) in small.blocks().items()}
    A = gppm.PartitionedMatrix.from_blocks(blocks, small.shape, field)
    degrees = sorted({d for _, d in blocks.values()}, reverse=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(driver, "horizons", lambda _: [*degrees, None])
        result = gppm.solve(A, "fast", check=True)
    gppm.verify(A, result)
    assert result.deltas == proved(A, "paper")


@pytest.mark.parametrize("penalty", [0, 1e18])
def test_a_row_that_is_out_of_sight_until_the_end(penalty, small_horizons):
    costs = np.random.default_rng(0).random((70, 70))
    costs[0] += 5
    costs[1:, ::7] += penalty
    best = gppm.assignment(costs, method="fast")
    assert len(horizons(best.matrix)) > 1 and best.result.rank == 70
    gppm.verify(best.matrix, best.result)


def test_a_rank_deficient_matrix_looks_at_every_block_before_it_gives_up(small_horizons):
    rng = np.random.default_rng(0)
    blocks, degrees = rng.integers(1, 9, (60, 70, 2, 2)), rng.integers(100, 1000, (60, 70))
    blocks[::2, :, 1] = blocks[::2, :, 0]
    blocks[0, 0], degrees[0, 0] = np.eye(2), 0
    A = gppm.PartitionedMatrix(blocks, degrees)
    result = gppm.solve(A, "fast")
    gppm.verify(A, result)
    assert len(horizons(A)) > 1 and result.rank == 91
