"""The shortest ruler with six marks and no distance twice. Run `python3 golomb.py`."""

from pycsp3 import *

import arcwise

marks = VarArray(size=6, dom=range(30))

satisfy(
    marks[0] == 0,
    Increasing(marks, strict=True),
    AllDifferent(marks[j] - marks[i] for i, j in combinations(6, 2)),
    marks[1] < marks[5] - marks[4],
)
minimize(marks[5])

if arcwise.solve("--timeout 60") is OPTIMUM:
    print("length", bound(), "marks", values(marks))
