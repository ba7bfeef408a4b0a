"""Reading and writing JSON, tables and Matrix Market."""

from gppm.lazy import attach

attach(__name__)
