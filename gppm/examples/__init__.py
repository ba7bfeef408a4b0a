"""The book's instances, and the slow references that check them."""

from typing import TYPE_CHECKING

from gppm.lazy import attach

if TYPE_CHECKING:
    from gppm.examples.by_hand import check, hand_state, run_from, slots, tied_state
    from gppm.examples.instances import (
        PRESETS, case_example, case_index, case_run, case_steps, random_matrix, running_example,
        samples,
    )
    from gppm.examples.scenes import case_names, moments, outer_names, revive, scene

__all__ = [
    "PRESETS", "case_example", "case_index", "case_names", "case_run", "case_steps", "check",
    "hand_state", "moments", "outer_names", "random_matrix", "revive", "run_from",
    "running_example", "samples", "scene", "slots", "tied_state",
]

_OFFERED = {
    "by_hand": ["check", "hand_state", "run_from", "slots", "tied_state"],
    "instances": [
        "PRESETS", "case_example", "case_index", "case_run", "case_steps", "random_matrix",
        "running_example", "samples",
    ],
    "scenes": ["case_names", "moments", "outer_names", "revive", "scene"],
}

attach(__name__, _OFFERED)
