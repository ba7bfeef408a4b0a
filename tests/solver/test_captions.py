"""What a run says in words, and how slots and cases are asked for."""

import re
from functools import cache
from itertools import pairwise

import pytest

import gppm
from gppm.examples import (
    case_index,
    case_run,
    check,
    hand_state,
    random_matrix,
    revive,
    samples,
    scene,
    slots,
    tied_state,
)
from gppm.solver.cases import CASES, case_id
from gppm.solver.tracing import outline

ONE = [[1, 0], [0, 1]]


@cache
def runs():
    fields = ["QQ", "GF(2)", "GF(5)"] * 10
    more = [random_matrix((5, 4), field, 100 + i, density=0.6) for i, field in enumerate(fields)]
    return [gppm.trace(A, depth_first=order) for A in samples() + more for order in (False, True)]


def moves():
    return [pair for steps in runs() for pair in pairwise(steps)]


def test_no_two_captions_in_a_row_are_the_same():
    assert len(moves()) > 2000
    assert {case for _, step in moves() for case in (step.name, *step.notes)} == {*CASES} - {
        "start"
    }
    for before, step in moves():
        assert before.caption != step.caption
        assert not re.search(r"[_{}]|-\d|inf|none", step.caption) and len(step.caption) < 700


def test_a_move_of_the_potential_gives_its_numbers():
    duals = [(before, step) for before, step in moves() if step.name.startswith("D2")]
    assert len(duals) > 100
    for before, step in duals:
        (old, _), (new, _), text = revive(before), revive(step), step.caption.replace("−", "-")
        assert f"slack {old.c - new.c} or more" in text and f"from {old.c} to {new.c}" in text
        gained = re.findall(r"(α\d′?)(β\d′?)", re.search("That makes (.*) tight", text)[1])
        assert gained
        for a, b in (slots(new, " ".join(entry)) for entry in gained):
            assert new.is_tight(a, b) and old.slack(a, b) == old.c - new.c


def test_each_line_that_turns_is_named_with_a_true_reason():
    reasons = 0
    for before, step in moves():
        (old, _), (new, _) = revive(before), revive(step)
        turned = {new.name(v) for v, line in enumerate(new.line) if line != old.line[v]}
        named = re.findall(r"(\S+) turns from", step.caption)
        assert {*named} <= turned and len(named) == min(len(turned), 4)
        assert not re.search(r"turns from \([^)]*\) to \([^)]*\)\.", step.caption), step.caption
        for names in re.findall(r"(\S+) turns [^.]* entry with (\S+) is zero", step.caption):
            assert not new.is_nonzero(*slots(new, " ".join(names)))
        for names in re.findall(r"block of (α\d′?)(β\d′?) diagonal", step.caption):
            a, b = slots(new, " ".join(names))
            assert new.mate[a] == b and not new.is_nonzero(a ^ 1, b)
            reasons += 1
    assert reasons > 200


def test_the_captions_of_the_running_example(A):
    steps = gppm.trace(A)
    assert "α0′ turns from (0, 1) to (1, −1)" in steps[3].caption
    assert steps[7].caption.endswith("δ₂ = 9.") and "c falls from 5 to 4" in steps[5].caption
    assert outline(steps).splitlines()[3] == "k = 4: planting the forest, a track joins up"


@pytest.mark.parametrize("field", ["QQ", "QQ(i)"])
def test_long_numbers_are_cut(field):
    A = gppm.PartitionedMatrix([[[[10**5000, 1], [1, 3]]]], [[10**400]], field=field)
    assert max(len(step.caption) for step in gppm.trace(A)) < 400


@pytest.mark.parametrize("key", CASES)
def test_a_run_opens_on_its_case_by_any_name(key):
    case = CASES[key]
    assert case_id(case.name.upper()) == case_id(case.title) == key
    steps, i = case_run(case.name), case_index(case.name)
    assert steps[i].uses(key) and steps[i].uses(case.name)
    assert scene(key)[0].certificate() == steps[max(i - 1, 0)].state


def test_a_wrong_case_is_refused_with_the_nearest():
    with pytest.raises(gppm.InputError, match="did you mean 'opening a loop'"):
        scene("loop")
    with pytest.raises(gppm.InputError, match=r"unknown case 7; .*\(8\.2\)"):
        scene(7)
    assert not case_run("6")[0].uses("no such case")


def test_slots_are_typed_in_ascii(A):
    state = tied_state({(0, 1): (ONE[::-1], 2)}, "a0 b1'", p={"a0": 2})
    assert slots(state, "a0, b1' b0’") == slots(state, "α0 β1′ β0′") == [0, 5, 3]
    assert state.pairs() == [(0, 5)] and state.slack(0, 5) == 0
    start = gppm.solve(A).certificate(0)
    assert gppm.trace_augmentation(A, start, "b0' a0'")[-1].state.pairs == ((0, 1, 0, 1),)


@pytest.mark.parametrize("name", ["a1", "c0", "b", "b0''", "0"])
def test_a_wrong_slot_is_refused(name):
    with pytest.raises(gppm.InputError, match=r"no slot .* rows are a0, the columns are b0 to b1"):
        slots(tied_state({(0, 1): ONE}), name)


@pytest.mark.parametrize(
    ("pairs", "message"), [("a0", "needs a mate"), ("b0 b1", "needs a mate"), ("a0 b0", "zero")]
)
def test_a_wrong_pair_is_refused(pairs, message):
    with pytest.raises(gppm.InputError, match=message):
        tied_state({(0, 1): ONE}, pairs)


def test_a_check_says_what_failed():
    check([], iter(()))
    with pytest.raises(AssertionError, match=r"^one\ntwo\nthree$"):
        check(iter(["one", "two"]), [], "three")


def test_a_state_by_hand_may_be_invalid_but_not_meaningless(A):
    state = hand_state(A, "a0 b0, a0' b0'", lines={"a0'": ("1/2", "-1/2")}, c=3)
    assert (state.line[1], state.c, state.weight()) == ((1, -1), 3, 10)
    for line, message in ((0, 0), "zero vector"), ((1, 2, 3), "two numbers"):
        with pytest.raises(gppm.InputError, match=f"the line of a0: .*{message}"):
            hand_state(A, lines={"a0": line})
