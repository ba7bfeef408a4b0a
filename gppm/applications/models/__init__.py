"""The structure at infinity and the index of a matrix of rational functions."""

from gppm.applications.models.analysis import analyze
from gppm.applications.models.faults import Shortfall
from gppm.applications.models.model import Model

__all__ = ["Model", "Shortfall", "analyze"]
