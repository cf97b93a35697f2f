"""The defects in an image of angles, and the points of zero stress on a hole in a plate."""

from pathlib import Path

from paraview import servermanager, simple


def describe(points: object) -> None:
    data = servermanager.Fetch(points)
    arrays = data.GetPointData()
    for i in range(data.GetNumberOfPoints()):
        x, y, _ = data.GetPoint(i)
        axis_x, axis_y, _ = arrays.GetArray("Axis").GetTuple(i)
        print(f"{arrays.GetAbstractArray('ClassName').GetValue(i):8} of index "
              f"{arrays.GetArray('Index').GetValue(i):+.1f} at ({x:6.2f}, {y:6.2f}), "
              f"with the axis ({axis_x:+.2f}, {axis_y:+.2f})")


image = simple.Wavelet(WholeExtent=[0, 63, 0, 63, 0, 0])
angles = simple.Calculator(
    Input=image, ResultArrayName="Angle",
    Function="(atan2(coordsY - 30.5, coordsX - 20.5) - atan2(coordsY - 34.5, coordsX - 44.5)) / 2")
defects = simple.DegeneratePoints(Input=angles, Field=["POINTS", "Angle"], FieldType="Angle")
describe(defects)
simple.SaveData("defects.csv", defects)

plate = simple.OpenDataFile(str(Path(__file__).parent / "data/ccx_kirsch.vtu"))
describe(simple.DegeneratePoints(Input=plate))
