"""Draw the load paths of a floor slab, and save their centre lines for CAD."""

from pathlib import Path

from paraview import simple

slab = simple.OpenDataFile(str(Path(__file__).parent / "data/ccx_slab.vtp"))
paths = simple.LoadPaths(Input=slab, Field=["POINTS", "Mxx_LC1"])
view = simple.GetActiveViewOrCreate("RenderView")
simple.Show(slab, view)
simple.Show(paths, view).SetScalarBarVisibility(view, True)
simple.SaveScreenshot("load_paths.png", simple.Render(view))
simple.SaveData("load_paths.dxf", simple.OutputPort(paths, 1))
print(f"The paths are {paths.FieldData['Spacing'].GetRange()[0]:.2f} m apart.")
