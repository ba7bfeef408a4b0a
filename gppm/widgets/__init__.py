"""Widgets for JupyterLab: an editor, a stepper, puzzles and a sandbox for duality."""

from typing import TYPE_CHECKING

from gppm.lazy import attach

if TYPE_CHECKING:
    from gppm.widgets.editor import Editor
    from gppm.widgets.puzzle import Puzzle
    from gppm.widgets.sandbox import Sandbox
    from gppm.widgets.stepper import Stepper

__all__ = ["Editor", "Puzzle", "Sandbox", "Stepper"]

_OFFERED = {
    "editor": ["Editor"],
    "puzzle": ["Puzzle"],
    "sandbox": ["Sandbox"],
    "stepper": ["Stepper"],
}

attach(__name__, _OFFERED)
