from importlib import import_module
from typing import Any

from gppm.applications.assignments import Assignment, assignment
from gppm.solver.batches import solve_many
from gppm.proofs.certificates import Certificate, RankCertificate
from gppm.errors import CertificateError, InputError, InvariantError, NearlySingularWarning
from gppm.fields.extensions import FiniteField, SymPyField
from gppm.fields.arithmetic import GF, QQ, Field
from gppm.files.load_and_save import load, load_result, save
from gppm.adapters.networks import from_networkx, to_networkx
from gppm.matrix.partitioned import PartitionedMatrix
from gppm.adapters.partitions import from_matrix
from gppm.proofs.results import Result
from gppm.solver.solving import solve
from gppm.adapters.symbolic import from_sympy, to_sympy
from gppm.solver.tracing import Step, trace, trace_augmentation
from gppm.proofs.verification import verify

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
