"""The widgets, driven from Python."""

import base64
import json
import re

import pytest

import gppm
from gppm import widgets
from gppm.examples import case_names, random_matrix, run_from, samples, scene
from gppm.play.hosting import MIME_TYPE
from tools.interactive import live


def test_the_sandbox_can_reach_every_optimum():
    for A in samples()[::12]:
        sandbox = widgets.Sandbox(A)
        for k in range(sandbox.result.rank + 1):
            sandbox.reveal(k)
            assert sandbox.gap == 0 and f"proves that δ<sub>{k}</sub> = " in sandbox.screen.html


def test_the_sandboxs_menus_follow_its_board_and_refuse_edges_that_do_not_fit():
    sandbox = widgets.Sandbox()
    sandbox.reveal(2)
    assert [menu.value for menu in sandbox.edges.values()] == ["in M", "out", "out", "in M"]
    assert (sandbox.c.value, sum(box.value for box in sandbox.p)) == (4, 1)
    sandbox.edges[0, 1].value = "in M"
    assert sandbox.edges[0, 1].value == "out" and "no valid labeling" in sandbox.screen.html
    sandbox.p[7].value = -1
    assert sandbox.gap is None


def test_the_sandbox_takes_a_zero_matrix_and_refuses_a_k_past_the_rank():
    zero = gppm.PartitionedMatrix.from_blocks({}, (1, 2))
    assert widgets.Sandbox(zero).gap == 0
    with pytest.raises(gppm.InputError, match="the rank, which is 0"):
        widgets.Sandbox(zero, k=1)


def shows_names(stepper, case):
    letters = {name[0] for name in case_names(case).values()}
    return letters and letters == set(re.findall(r"[αβ]\d′?=(\w)", stepper.screen.html))


def test_a_stepper_opens_on_its_case_with_its_names():
    stepper = widgets.Stepper("opening a loop")
    assert stepper.step.uses("7.1 case 2") and shows_names(stepper, "7.1 case 2")
    by_hand = widgets.Stepper(run_from(*scene("8.2")), names=case_names("8.2"))
    assert by_hand.step.name == "8.2" and shows_names(by_hand, "8.2")
    with pytest.raises(gppm.InputError, match="never uses"):
        stepper.jump("G6")


def test_the_editor_names_a_preset_only_while_it_holds_it(A):
    editor = widgets.Editor()
    assert editor.preset.value == "running example"
    editor.boxes(0, 0)[4].value = "7"
    assert editor.preset.value is None
    editor.preset.value = "running example"
    assert editor.matrix == A


def test_the_editor_keeps_hidden_blocks_and_other_files(A, tmp_path):
    editor = widgets.Editor(A)
    editor.rows.value = 1
    assert editor.result.deltas == (0, 5, 9)
    editor.rows.value = 0
    assert editor.result.deltas == (0,)
    editor.rows.value = 2
    assert editor.matrix == A
    editor.field.value = "GF(<4>)"
    assert editor.matrix == A and "&lt;4&gt;" in editor.message.value

    other = tmp_path / "other.json"
    other.write_text("mine")
    editor.file.value = str(other)
    editor.saver.button.click()
    assert other.read_text() == "mine" and "exists" in editor.message.value


@pytest.mark.parametrize(
    ("make", "text"),
    [
        (lambda A: widgets.Puzzle("rank"), "Prove the rank"),
        (lambda A: widgets.Editor(A), "the proof of"),
        (lambda A: widgets.Stepper("8.2"), "Step through a recorded run: Cutting a chain"),
        (lambda A: widgets.Sandbox(A, gppm.solve(A).certificate(3), 3, "<i>"), "&lt;i&gt;"),
    ],
)
def test_a_saved_output_has_a_picture_and_makes_the_site_live(A, make, text):
    saved = json.loads(json.dumps(make(A).still()))
    assert base64.b64decode(saved["text/html"].partition("base64,")[2][:8]).startswith(b"\x89PNG")
    assert text in live(saved, "../")


def test_a_matrix_that_the_site_cannot_read_keeps_only_its_picture():
    saved = widgets.Sandbox(random_matrix((2, 2), "QQ(i)")).still()
    assert "text/html" in saved and MIME_TYPE not in saved and live(saved, "") is None
