"""What a reader can do on the board, and what is then shown, with no NumPy and no ipywidgets."""

from gppm.lazy import attach

attach(__name__)
