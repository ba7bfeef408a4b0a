"""The partitioned matrix and its storage."""

from gppm.lazy import attach

attach(__name__)
