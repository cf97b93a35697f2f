"""Draw the stress trajectories of a plate with a hole: evenly spaced, and from a line of seeds."""

from pathlib import Path

from paraview import simple

plate = simple.OpenDataFile(str(Path(__file__).parent / "data/ccx_kirsch.vtu"))
even = simple.Eigenlines(Input=plate, Eigenline="Both", Spacing=5)
simple.SaveData("trajectories.vtp", even)

seeds = simple.Line(Point1=[0, 11, 0], Point2=[0, 40, 0], Resolution=9)
seeded = simple.Eigenlines(Input=plate, SeedSource=seeds)
seeded.UpdatePipeline()
largest = seeded.PointData["Eigenvalue"].GetRange()[1]
print(f"{seeded.GetDataInformation().GetNumberOfCells()} lines, in tension up to {largest:.0f}")
