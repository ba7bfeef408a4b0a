"""Hypothesis strategies. A failing matrix shrinks towards few blocks and small entries."""

from itertools import product

from hypothesis import strategies as st

import gppm

entries = st.sampled_from([1, 0, -1, 2])
vectors = st.tuples(entries, entries)
blocks = st.one_of(
    st.builds(lambda u, v: [[a * b for b in v] for a in u], vectors, vectors),
    st.tuples(vectors, vectors),
)


@st.composite
def grids(draw, values, largest):
    """A shape, and a value at most of its places."""
    shape = draw(st.integers(1, largest)), draw(st.integers(1, largest))
    places = product(*map(range, shape))
    return shape, {place: draw(values) for place in places if draw(st.integers(0, 3))}


def matrices(field, largest):
    """Matrices with many ties and many blocks of rank 1."""
    return grids(st.tuples(blocks, st.integers(0, 4)), largest).map(
        lambda grid: gppm.PartitionedMatrix.from_blocks(grid[1], grid[0], field)
    )
