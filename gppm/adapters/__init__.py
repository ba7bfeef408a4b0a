"""Matrices from and to the objects of other libraries."""

from gppm.lazy import attach

attach(__name__)
