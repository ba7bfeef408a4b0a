from gppm.widgets.editor import Editor
from gppm.widgets.sandbox import Sandbox
from gppm.widgets.stepper import Stepper

__all__ = ["Editor", "Sandbox", "Stepper"]
