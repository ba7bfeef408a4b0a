"""The book's instances, and the slow references that check them."""

from typing import TYPE_CHECKING

from gppm.lazy import attach

if TYPE_CHECKING:
    from gppm.examples.instances import (
        PRESETS, case_example, case_run, case_steps, moments, random_matrix, revive,
        running_example, samples, scene, slots, tied_state, outer_names,
        case_index, case_names, check,
    )

__all__ = [
    "PRESETS", "case_example", "case_run", "case_steps", "moments", "random_matrix", "revive",
    "running_example", "samples", "scene", "slots", "tied_state", "outer_names",
    "case_index", "case_names", "check",
]

_OFFERED = {
    "instances": [
        "PRESETS", "case_example", "case_run", "case_steps", "moments", "random_matrix", "revive",
        "running_example", "samples", "scene", "slots", "tied_state", "outer_names",
        "case_index", "case_names", "check",
    ],
}

attach(__name__, _OFFERED)
