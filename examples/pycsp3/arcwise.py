"""Solves the current PyCSP3 model with arcwise. Copy this file beside your model."""

import os

import pycsp3
from pycsp3.solvers.solver import SolverProcess


class Arcwise(SolverProcess):
    def __init__(self):
        super().__init__(name="arcwise", command=os.environ.get("ARCWISE", "arcwise") + " solve", cp=None)

    def parse_general_options(self, string_options, dict_options, dict_simplified_options):
        return ""


def solve(options="", sols=None):
    """Like PyCSP3's own `solve`. `options` are those of `arcwise solve`; `sols` is a number or ALL."""
    limit = ""
    if sols == pycsp3.ALL:
        options, limit = options + " --all", "limit=no"
    elif sols is not None:
        options, limit = f"{options} --solutions {sols}", f"limit={sols}sols"
    solver = Arcwise()
    solver.setting(options)
    # PyCSP3's status(), bound(), solution() and n_solutions() read this variable.
    pycsp3._solver = solver
    status = solver.solve(pycsp3.compile(verbose=-1), limit)
    with open(solver.last_log) as log:
        output = log.read()
    # PyCSP3 hides a solver's stderr, and would report a failure as an unknown status.
    if "d FOUND SOLUTIONS" not in output:
        raise RuntimeError(f"arcwise gave no answer; to see why, run: {solver.command} MODEL.xml {options}")
    return status
