"""python run.py bench [NAME ...]: prints the tables of docs/performance.md."""

import sys
from importlib import import_module

NAMES = ("startup", "typing", "shaft", "section")

print("| Measure | Torsion | Baseline | Ratio | Target |\n|---|---|---|---|---|")
for name in sys.argv[1:] or NAMES:
    for row in import_module(f"benchmarks.{name}_speed").measure():
        print(row, flush=True)
