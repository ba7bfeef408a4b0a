from importlib import import_module
from typing import Any

from gppm.assignments import Assignment, assignment
from gppm.batches import solve_many
from gppm.certificates import Certificate, RankCertificate
from gppm.errors import CertificateError, InputError, InvariantError, NearlySingularWarning
from gppm.extensions import FiniteField, SymPyField
from gppm.fields import GF, QQ, Field
from gppm.files.storage import load, load_result, save
from gppm.graphs import from_networkx, to_networkx
from gppm.matrix import PartitionedMatrix
from gppm.partitions import from_matrix
from gppm.results import Result
from gppm.solver import solve
from gppm.symbolic import from_sympy, to_sympy
from gppm.tracing import Step, trace, trace_augmentation
from gppm.verification import verify

__all__ = [
    "PartitionedMatrix", "from_matrix", "from_sympy", "to_sympy", "from_networkx", "to_networkx",
    "Field", "QQ", "GF", "FiniteField", "SymPyField",
    "solve", "solve_many", "Result", "Certificate", "RankCertificate", "verify",
    "trace", "trace_augmentation", "Step", "assignment", "Assignment",
    "load", "load_result", "save",
    "InputError", "CertificateError", "InvariantError", "NearlySingularWarning",
]


def __getattr__(name: str) -> Any:
    if name in ("draw", "examples", "widgets"):
        return import_module(f"gppm.{name}")
    if name == "__version__":
        return import_module("importlib.metadata").version("gppm")
    raise AttributeError(f"module 'gppm' has no attribute {name!r}")
