"""Exact numbers, fields and lines."""

from gppm.lazy import attach

attach(__name__)
