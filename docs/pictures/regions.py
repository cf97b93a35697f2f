"""A scan with ever fewer regions."""

from typing import Any

from paraview import simple

import common

scan = simple.OpenDataFile(common.shared_data("surfaces/spot.vtp"))
curvature = simple.CurvatureTensor(Input=scan, SmoothingRadius=0.05)


def draw(regions: int) -> Any:
    view = common.new_view(420, 420)
    topology = simple.SimplifiedTopology(Input=curvature, NumberOfRegions=regions)
    common.show_topology(topology, view)[0].PointSize = 9
    common.look(view, (1, 0.35, -0.7), half_height=0.95)
    return view


common.save("regions", draw(0), draw(15), draw(6))
