"""Turn a floor slab into ribs on its six columns: a DXF file, and a beam model for CalculiX.

Solve that with `ccx ribs`. The reactions of the columns are then in ribs.dat.
"""

from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

LOAD = 10e3  # in N/m²
WIDTH, DEPTH = 0.15, 0.45  # of a rib, in m

slab = simple.OpenDataFile(str(Path(__file__).parent / "data/ccx_slab.vtp"))
columns = [value for x in (-5, 0, 5) for y in (-2.5, 2.5) for value in (x, y, 0)]
mesh = simple.PanelMesh(Input=slab, Field=["POINTS", "Mxx_LC1"], CenterQuads=True, Spacing=0.6,
                        FixedPoints=columns)
simple.SaveData("ribs.dxf", simple.OutputPort(mesh, 1))
simple.SaveData("panels.dxf", simple.OutputPort(mesh, 0))

panels, members = (servermanager.Fetch(mesh, idx=port) for port in (0, 1))
nodes = vtk_to_numpy(members.GetPoints().GetData())
ends = vtk_to_numpy(members.GetLines().GetConnectivityArray()).reshape(-1, 2)
supports = np.flatnonzero(vtk_to_numpy(members.GetPointData().GetArray("FixedId")) >= 0)

# Each panel gives its load to its corners, in equal parts.
sides = np.diff(vtk_to_numpy(panels.GetPolys().GetOffsetsArray()))
shares = np.repeat(LOAD * vtk_to_numpy(panels.GetCellData().GetArray("Area")) / sides, sides)
forces = np.bincount(vtk_to_numpy(panels.GetPolys().GetConnectivityArray()), shares)

# CalculiX counts from 1. Its quadratic beam has a middle node.
everywhere = np.concatenate([nodes, nodes[ends].mean(axis=1)])
deck = ["*NODE, NSET=NALL",
        *(f"{i + 1}, {x:.9f}, {y:.9f}, {z:.9f}" for i, (x, y, z) in enumerate(everywhere)),
        "*ELEMENT, TYPE=B32R, ELSET=RIBS",
        *(f"{i + 1}, {a + 1}, {len(nodes) + i + 1}, {b + 1}" for i, (a, b) in enumerate(ends)),
        "*NSET, NSET=COLUMNS", *(f"{node + 1}," for node in supports),
        "*MATERIAL, NAME=CONCRETE", "*ELASTIC", "30e9, 0.2",
        "*BEAM SECTION, ELSET=RIBS, MATERIAL=CONCRETE, SECTION=RECT", f"{DEPTH}, {WIDTH}",
        "0, 0, 1",
        "*BOUNDARY", "COLUMNS, 1, 3",
        "*STEP", "*STATIC", "*CLOAD",
        *(f"{node + 1}, 3, {-force:.6f}" for node, force in enumerate(forces)),
        "*NODE PRINT, NSET=COLUMNS, TOTALS=YES", "RF", "*NODE PRINT, NSET=NALL", "U",
        "*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]
Path("ribs.inp").write_text("\n".join(deck) + "\n")
print(f"{len(sides)} panels and {len(ends)} members carry {forces.sum() / 1e3:.0f} kN "
      f"to {len(supports)} columns.")
