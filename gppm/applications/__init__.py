"""Other problems, reduced to a partitioned matrix."""

from gppm.lazy import attach

attach(__name__)
