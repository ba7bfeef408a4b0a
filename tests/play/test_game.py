"""The rules, the hints and the puzzles."""

import random
import re
from itertools import combinations, product
from xml.etree import ElementTree

import pytest

import gppm
from gppm.draw.dials import angle
from gppm.examples import random_matrix
from gppm.paper.matching import matching_faults
from gppm.play.hints import PRICE_OF_A_PAIR, aligned, next_hint
from gppm.play.puzzles import PUZZLES
from gppm.play.rules import completed, lower_bound, objection, upper_bound
from gppm.play.sandboxes import free_play
from gppm.play.table import GameTable, live_board

MATRICES = [random_matrix((2, 2 + i % 2), F, i) for i, F in enumerate(["QQ", "GF(2)", "GF(5)"] * 3)]


def random_move(game, rng):
    state = game.state
    v, by = rng.randrange(len(state.line)), rng.choice([-1, 1])
    moves = [
        {"do": "turn", "slot": v, "by": by},
        {"do": "ring", "entry": [rng.choice(state.row_slots), rng.choice(state.col_slots)]},
        {"do": "price", "slot": rng.choice([v, PRICE_OF_A_PAIR]), "by": by},
    ]
    if game.k is None:
        moves[2] = {"do": "cover", "slot": v}
    return rng.choices(moves, [1, 3, 1])[0]


def follow(game, hint):
    """Do what a hint says, by the actions that the controls send."""
    goal, state, v = aligned(game.proof, game.state), game.state, hint.where
    if hint.do == "turn":
        game.act({"do": "turn", "slot": v, "angle": angle(state.field, goal.line[v])})
    elif hint.do == "ring":
        game.act({"do": "ring", "entry": v})
    else:
        by = goal.c - state.c if v == PRICE_OF_A_PAIR else goal.p[v] - state.p[v]
        game.act({"do": "price", "slot": v, "by": by})


@pytest.mark.parametrize("challenge", [*PUZZLES.values(), *map(free_play, MATRICES)])
def test_hints_lead_to_a_win_from_anywhere(challenge):
    for seed in range(6):
        game, rng = GameTable(challenge), random.Random(seed)
        for _ in range(5 * seed):
            game.act(random_move(game, rng))
        for _ in range(40):
            if hint := next_hint(game.position(), game.proof, game.k):
                follow(game, hint)
        assert game.is_won()


@pytest.mark.parametrize("A", MATRICES)
def test_a_bound_that_is_shown_is_true_and_the_verifier_agrees(A):
    deltas, rng, wins = gppm.solve(A).deltas, random.Random(0), 0
    game = GameTable(free_play(A))
    for i in range(400):
        game.act({"do": "show"} if i % 8 == 0 else random_move(game, rng))
        position, k = game.position(), len(game.state.pairs())
        assert bool(objection(position).reason) == any(matching_faults(completed(game.state)))
        low, high = lower_bound(position, k).value, upper_bound(position, k).value
        assert (low is None or low <= deltas[k]) and (high is None or high >= deltas[k])
        assert game.is_won() == (k == game.k and low is not None and low == high)
        wins += game.is_won()
        if i % 8 == 7:
            game.act({"do": "goal", "value": rng.choice(list(game.challenge.proofs))})
    assert wins > 50


@pytest.mark.parametrize("name", PUZZLES)
def test_a_puzzle_needs_a_turn_exactly_when_its_text_asks_for_one(name):
    """In the lines that it starts with, try every set of rings, and every cover or small price."""
    game = GameTable(PUZZLES[name])
    entries, slots = game.position().entries, range(len(game.state.line))
    k = game.k or len(game.proof.pairs())

    def can_ring(pairs):
        state = game.state.copy()
        state.mate = [-1] * len(slots)
        for pair in pairs:
            state.pair(*pair)
        fits = len({v for pair in pairs for v in pair}) == 2 * k
        return fits and lower_bound(game.position(state), game.k).value == best

    def can_cover(c, p):
        needs = {place: entry.degree if game.k else 1 for place, entry in entries.items()}
        return sum(p) + k * c == best and all(p[a] + p[b] + c >= n for (a, b), n in needs.items())

    best = lower_bound(game.position(game.proof), game.k).value
    prices = product(range(5) if game.k else [0], product(range(3), repeat=len(slots)))
    is_plain = any(map(can_ring, combinations(entries, k))) and any(can_cover(*x) for x in prices)
    assert is_plain == (name in ("prices", "hungarian", "cycle"))


def test_the_cycles_rings_really_cancel():
    import sympy

    x = sympy.symbols("x:4")
    blocks = PUZZLES["cycle"].start.A.blocks().values()
    parts = [v * sympy.Matrix(block) for v, (block, _) in zip(x, blocks)]
    minor = sympy.Poly(sympy.BlockMatrix([parts[:2], parts[2:]]).as_explicit().det(), *x)
    assert minor.coeff_monomial(sympy.prod(x)) == 0 and len(minor.terms()) == 2


def test_a_drag_is_one_move_and_a_ring_that_fell_off_returns():
    game = GameTable(PUZZLES["cancellation"])
    start = game.state.certificate()
    game.act({"do": "turn", "slot": 1, "angle": -40})
    assert len(game.state.pairs()) == 1 and "a ring fell off" in game.notice
    game.act({"do": "turn", "slot": 1, "angle": 88})
    assert game.state.certificate() == start
    game.act({"do": "turn", "slot": 1, "angle": 135})
    game.act({"do": "undo"})
    assert game.state is game.challenge.start


def test_hints_mend_a_state_that_lacks_only_its_turns():
    start = PUZZLES["chain"].start
    game = GameTable(free_play(start.A, start, 4))
    game.act({"do": "show"})
    assert game.is_won() and game.state.line == PUZZLES["chain"].proofs[4].line
    cycle = PUZZLES["cycle"].start.copy()
    cycle.line[1] = (1, 2)
    assert free_play(cycle.A, cycle, 4).proofs[4].pairs() != cycle.pairs()


def test_a_needle_that_springs_back_says_why():
    game = GameTable(PUZZLES["cycle"])
    game.act({"do": "turn", "slot": 1, "angle": 80})
    assert "only at a notch" in game.notice
    game.act({"do": "turn", "slot": 1, "angle": 50})
    assert game.state.line[1] == (1, 1)


def test_only_a_false_claim_is_struck_out():
    assert "<s>10</s>" in GameTable(PUZZLES["cancellation"]).html()
    assert "<b>6?</b>" in GameTable(PUZZLES["diagonal"]).html()


def test_a_needle_never_stops_on_its_twin():
    game = GameTable(free_play(random_matrix((2, 2), "GF(2)")))
    for action in [{"by": 1}] * 4 + [{"angle": 0}]:
        game.act({"do": "turn", "slot": 1, **action})
        assert game.state.line[1] != game.state.line[0]


@pytest.mark.parametrize("field", ["QQ", "GF(3)", "GF(1009)", "QQ(i)"])
def test_a_needle_is_a_slider_that_reads_its_line(field):
    game = GameTable(free_play(random_matrix((2, 2), field, 3)))
    for v in range(8):
        game.act({"do": "turn", "slot": v, "by": 1})
    sliders = ElementTree.fromstring(live_board(game, game.position())).findall(
        ".//*[@role='slider']"
    )
    texts = [slider.get("aria-valuetext") for slider in sliders]
    assert len(texts) == 8 and all(re.fullmatch(r"\(.+,.+\)", text) for text in texts)
    assert texts[:2] != ["(1,0)", "(0,1)"]
