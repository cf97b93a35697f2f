"""A lemon, a monstar and a star with their rays, and the points on the edge of Kirsch's hole."""

from typing import Any

from paraview import simple

import common


def panel(field: Any, spacing: float, ray_length: float, half_height: float) -> Any:
    view = common.new_view(300, 300)
    common.show_eigenlines(simple.Eigenlines(Input=field, Spacing=spacing, SmoothLines=1), view)
    points = simple.DegeneratePoints(Input=field, RayLength=ray_length)
    for port in range(2):
        simple.Show(simple.OutputPort(points, port), view)
    # Off the centre, where the tiles of a screenshot would cut the marker.
    common.look(view, centre=(0.05 * half_height, 0.03 * half_height, 0), half_height=half_height)
    return view


square = simple.Plane(Origin=[-1, -1, 0], Point1=[1, -1, 0], Point2=[-1, 1, 0],
                      XResolution=61, YResolution=61)
views = []
for along_x, along_y in (1, 1), (1, 4), (1, -1):
    xx = simple.Calculator(Input=square, ResultArrayName="Qxx", Function=f"{along_x} * coordsX")
    both = simple.Calculator(Input=xx, ResultArrayName="Qxy", Function=f"{along_y} * coordsY")
    views.append(panel(both, 0.11, 0.6, 0.95))
plate = simple.OpenDataFile(str(common.PLATE.with_name("ccx_kirsch.vtu")))
near = simple.Clip(Input=plate, ClipType="Sphere", Crinkleclip=1)
near.ClipType.Radius = 30
views.append(panel(near, 1.8, 0, 17))
common.save("points", *views)
