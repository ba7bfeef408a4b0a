"""The compiled search."""

from gppm.lazy import attach

attach(__name__)
