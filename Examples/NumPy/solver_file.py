"""From a solver's file to a picture of its stress topology: python solver_file.py [FILE]."""

import sys
from pathlib import Path

import pyvista

import linefields

PLATE = Path(__file__).resolve().parents[1] / "data/ccx_biaxial.vtu"

result = linefields.simplified_topology(pyvista.read(sys.argv[1] if len(sys.argv) > 1 else PLATE))
print(result.reading.field_array, linefields.region_table(result.regions).mean_major_value)

plotter = pyvista.Plotter(off_screen=True)
result.plot(plotter=plotter)
plotter.screenshot("solver_file.png")
