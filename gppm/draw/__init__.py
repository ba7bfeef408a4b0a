"""Figures of matrices, graphs, paths and results, as SVG."""

from typing import TYPE_CHECKING

from gppm.lazy import attach

if TYPE_CHECKING:
    from gppm.draw.boards import board
    from gppm.draw.canvas import Figure
    from gppm.draw.cases import before_and_after
    from gppm.draw.charts import curve
    from gppm.draw.graphs import auxiliary, graph, step
    from gppm.draw.matrices import matrix
    from gppm.draw.strips import path

__all__ = ["Figure", "auxiliary", "before_and_after", "board", "curve", "graph", "matrix", "path", "step"]

_OFFERED = {
    "boards": ["board"],
    "canvas": ["Figure"],
    "cases": ["before_and_after"],
    "charts": ["curve"],
    "graphs": ["auxiliary", "graph", "step"],
    "matrices": ["matrix"],
    "strips": ["path"],
}

attach(__name__, _OFFERED)
