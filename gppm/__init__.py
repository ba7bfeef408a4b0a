"""Certified maximum degrees of the minors of a matrix of generic 2×2 blocks.

Make a `PartitionedMatrix`, or `load` one. `solve` finds the rank and the greatest degree of a
minor of each order, and `verify` checks the proofs that come with them.

>>> A = gppm.examples.running_example()
>>> result = gppm.solve(A)
>>> result.deltas
(0, 5, 9, 12, 14)
>>> gppm.verify(A, result)
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from gppm.lazy import attach
from gppm.moved import Finder

sys.meta_path.insert(0, Finder)  # before any module at a released path is imported

from gppm.display import PAINTERS

if TYPE_CHECKING:  # `attach` makes each of these imports when its name is first used
    from gppm import draw as draw
    from gppm import examples as examples
    from gppm import widgets as widgets
    from gppm.adapters.networks import from_networkx, to_networkx
    from gppm.adapters.partitions import from_matrix
    from gppm.adapters.symbolic import from_sympy, to_sympy
    from gppm.applications.assignments import Assignment, assignment
    from gppm.applications.models import Model, analyze
    from gppm.errors import (
        CertificateError,
        InputError,
        InputWarning,
        InvariantError,
        NearlySingularWarning,
    )
    from gppm.fields.arithmetic import GF, QQ, Field
    from gppm.fields.extensions import FiniteField, SymPyField
    from gppm.files.load_and_save import load, load_result, save
    from gppm.matrix.partitioned import PartitionedMatrix
    from gppm.proofs.certificates import Certificate, RankCertificate
    from gppm.proofs.results import Result
    from gppm.proofs.verification import verify
    from gppm.solver.batches import solve_many
    from gppm.solver.solving import solve
    from gppm.solver.tracing import Step, trace, trace_augmentation

    __version__: str

__all__ = [
    "PartitionedMatrix", "from_matrix", "from_sympy", "to_sympy", "from_networkx", "to_networkx",
    "Field", "QQ", "GF", "FiniteField", "SymPyField",
    "solve", "solve_many", "Result", "Certificate", "RankCertificate", "verify",
    "trace", "trace_augmentation", "Step", "assignment", "Assignment", "analyze", "Model",
    "load", "load_result", "save",
    "InputError", "CertificateError", "InvariantError", "InputWarning", "NearlySingularWarning",
]

_OFFERED = {
    "adapters.networks": ["from_networkx", "to_networkx"],
    "adapters.partitions": ["from_matrix"],
    "adapters.symbolic": ["from_sympy", "to_sympy"],
    "applications.assignments": ["Assignment", "assignment"],
    "applications.models": ["Model", "analyze"],
    "errors": [
        "CertificateError", "InputError", "InputWarning", "InvariantError", "NearlySingularWarning",
    ],
    "fields.arithmetic": ["GF", "QQ", "Field"],
    "fields.extensions": ["FiniteField", "SymPyField"],
    "files.load_and_save": ["load", "load_result", "save"],
    "matrix.partitioned": ["PartitionedMatrix"],
    "proofs.certificates": ["Certificate", "RankCertificate"],
    "proofs.results": ["Result"],
    "proofs.verification": ["verify"],
    "solver.batches": ["solve_many"],
    "solver.solving": ["solve"],
    "solver.tracing": ["Step", "trace", "trace_augmentation"],
}

PAINTERS["state"] = lambda state: import_module("gppm.draw.boards").bundle(state)
attach(__name__, _OFFERED, __version__=lambda: import_module("importlib.metadata").version("gppm"))
