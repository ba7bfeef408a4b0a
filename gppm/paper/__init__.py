"""The algorithm as the book gives it, in plain Python."""

from gppm.lazy import attach

attach(__name__)
