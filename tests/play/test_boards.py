"""The still board, and the run that is played on it."""

import re
from xml.etree import ElementTree

import pytest

import gppm
from gppm.draw import board
from gppm.draw.positions import Position, as_state
from gppm.examples import random_matrix, samples
from gppm.play.runs import Playback


def texts(figure):
    return [
        "".join(x.itertext()) for x in ElementTree.fromstring(figure.svg).iter() if "}text" in x.tag
    ]


@pytest.mark.parametrize("A", [*samples()[::7], random_matrix((2, 3), "QQ(i)", 1)])
def test_every_state_of_a_run_is_drawn_and_none_is_uncovered(A):
    result = gppm.solve(A)
    for state in *gppm.trace(A), result.rank_certificate:
        assert "uncovered" not in texts(board(A, state))
    for proof in result.certificates:
        figure = board(A, proof)
        assert figure.svg.count('r="16.4"') == proof.k and "must be 0" not in texts(figure)
    assert texts(board(A, result.rank_certificate)).count("■") == result.rank


def test_an_entry_is_the_block_between_its_two_lines():
    A = gppm.PartitionedMatrix([[[["1/2", 2], [3, 4]]]], [[7]])
    state, _ = as_state(A, None)
    state.line[1], state.line[3] = (1, -1), (1, 1)
    found = {place: str(entry.coefficient) for place, entry in Position(state).entries.items()}
    assert found == {(0, 2): "1/2", (0, 3): "5/2", (1, 2): "-5/2", (1, 3): "-9/2"}


def test_a_finite_field_has_stops_and_prints_its_lines():
    A = gppm.PartitionedMatrix([[[[1, 2], [2, 4]]]], [[0]], "GF(5)")
    assert texts(board(A, gppm.solve(A).certificate(1))).count("(1,2)") == 2


def test_names_stay_text_and_huge_numbers_fit():
    A = gppm.PartitionedMatrix([[[[10**400, 1], [10**400, 1]]]], [[10**50]]).with_names(
        ["<i>"], ["&"]
    )
    found = texts(board(A, gppm.solve(A).certificate(1), title="<b>"))
    assert {"<i>′", "&", "<b>"} <= set(found) and max(map(len, found)) < 16


def test_the_wrong_thing_is_refused(A):
    for arguments, message in [
        ((random_matrix((7, 1)),), "up to 6×6 blocks"),
        ((A, gppm.solve(A)), "expected a certificate"),
        (([[1]],), "expected a PartitionedMatrix"),
    ]:
        with pytest.raises(gppm.InputError, match=message):
            board(*arguments)
    with pytest.raises(gppm.InputError, match="not a row and a column"):
        board(A, path="a0 a1")


def test_a_run_keeps_its_size_and_no_caption_repeats(A):
    playback, sizes, captions = Playback(steps := gppm.trace(A)), set(), []
    for i in range(len(steps)):
        playback.act({"value": i})
        html = playback.html()
        sizes.add((re.search('viewBox="(.*?)"', html)[1], re.search('"height:[0-9]+px"', html)[0]))
        captions.append(re.search('role="status">.*?</b>(.*?)</p>', html)[1])
    assert len(sizes) == 1 and all(map(str.__ne__, captions, captions[1:]))


def test_a_run_too_large_for_a_board_is_played_on_its_graph():
    playback = Playback(gppm.trace(random_matrix((7, 2), density=0.3)), 3)
    assert playback.html().count("<svg") == 2 and playback.picture().title.startswith("G, with")
