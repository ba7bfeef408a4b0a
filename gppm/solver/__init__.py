"""Solving and tracing."""

from gppm.lazy import attach

attach(__name__)
