"""Certificates, results and the verifier."""

from gppm.lazy import attach

attach(__name__)
