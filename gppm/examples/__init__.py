from gppm.examples.instances import PRESETS, case_example, case_run, case_steps, moments, random_matrix, revive, running_example, samples

__all__ = ["PRESETS", "case_example", "case_run", "case_steps", "moments", "random_matrix", "revive", "running_example", "samples"]
