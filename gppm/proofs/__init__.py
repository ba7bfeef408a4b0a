"""Certificates, results and the verifier."""

# `conditions` says what a certificate must satisfy, and lists where each condition is tested.
# The modules `log_*` only search a long log for the first certificate that fails one.

from gppm.lazy import attach

attach(__name__)
