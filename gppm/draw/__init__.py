from gppm.draw.canvas import Figure
from gppm.draw.cases import before_and_after
from gppm.draw.charts import curve
from gppm.draw.graphs import auxiliary, graph, step
from gppm.draw.matrices import matrix

__all__ = ["Figure", "before_and_after", "curve", "auxiliary", "graph", "step", "matrix"]
