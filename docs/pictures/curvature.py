"""Lines of curvature and umbilics, from geometry alone."""

from typing import Any, Sequence

from paraview import simple

import common


def draw(name: str, smoothing: float, threshold: float, spacing: float, height: float,
         direction: Sequence[float], up: Sequence[float] = (0, 1, 0)) -> Any:
    """`smoothing`, `spacing` and the view's `height` are fractions of the model's size."""
    surface = simple.OpenDataFile(common.shared_data(f"surfaces/{name}.vtp"))
    surface.UpdatePipeline()
    bounds = surface.GetDataInformation().GetBounds()
    size = max(high - low for low, high in zip(bounds[::2], bounds[1::2]))
    curvature = simple.CurvatureTensor(Input=surface, SmoothingRadius=smoothing * size)

    view = common.new_view(520, 520)
    body = simple.Show(simple.GenerateSurfaceNormals(Input=surface, Splitting=0), view)
    body.ColorArrayName = ["POINTS", ""]
    body.AmbientColor = body.DiffuseColor = [0.98, 0.95, 0.88]
    body.Ambient, body.Diffuse = 0.45, 0.6
    common.show_eigenlines(simple.Eigenlines(
        Input=curvature, Eigenline="Both", Spacing=spacing * size, RobustnessThreshold=threshold),
        view)
    topology = simple.LineFieldTopology(Input=curvature, RobustnessThreshold=threshold)
    umbilics = simple.Show(topology, view)
    umbilics.PointSize = 9
    # Types 6 and 7 are the tangencies, which would hide the windows.
    umbilics.LookupTable.IndexedOpacities = [kind not in (6, 7) for kind in range(10)]
    common.look(view, direction, up, half_height=height * size / 2)
    return view


common.save("curvature",
            draw("spot", 0.03, 0.2, 0.025, 1.12, (1, 0.35, -0.7)),
            draw("boot", 0.04, 0.3, 0.02, 0.92, (1, 0.4, 0.7)),
            draw("plane_holes", 0.02, 0.2, 0.012, 0.95, (0.8, -0.9, 0.9), (0, 0, 1)))
