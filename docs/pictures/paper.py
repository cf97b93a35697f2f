"""The pictures of docs/paper.md, and of the paper's cancellations in docs/regions.md."""

from typing import Any

from paraview import simple

from common import look, new_view, save, show_topology


def show_plain(source: Any, view: Any, grey: float, height: float, width: float = 1) -> None:
    display = simple.Show(source, view)
    display.ColorArrayName = ["POINTS", ""]
    display.AmbientColor = display.DiffuseColor = [grey] * 3
    display.Position = [0, 0, height]
    display.LineWidth = width


def show_matching(field: Any, view: Any) -> None:
    """Draws all edges of a DiscreteLineField, and an arrowhead at each matched vertex."""
    faces = simple.Show(field, view)
    faces.SetScalarBarVisibility(view, False)
    faces.Ambient, faces.Diffuse = 1, 0
    show_plain(simple.ExtractEdges(Input=field), view, 0.65, 0.01)
    pairs = simple.Threshold(
        Input=field, Scalars=["CELLS", "CellKind"], LowerThreshold=3, UpperThreshold=3)
    show_plain(pairs, view, 0.15, 0.02, 1.5)
    units = simple.Calculator(Input=field, ResultArrayName="unit", Function="norm(MatchedEdge)")
    arrows = simple.Glyph(Input=units, GlyphType="Cone", GlyphMode="All Points", ScaleFactor=0.06)
    arrows.OrientationArray = arrows.ScaleArray = ["POINTS", "unit"]
    arrows.GlyphType.Radius = 0.3
    arrows.GlyphTransform.Translate = [0.7, 0, 0]
    show_plain(arrows, view, 0.15, 0.03)


def topology_view(source: Any, size: int, **properties: Any) -> Any:
    view = new_view(size, size)
    show_topology(simple.LineFieldTopology(Input=source, **properties), view)
    look(view, half_height=1.05)
    return view


def square(resolution: int, formula: str) -> Any:
    grid = simple.TensorFieldExample(Resolution=resolution, Jitter=1)
    return simple.Calculator(Input=grid, ResultArrayName="f", Function=formula)


def with_zeros(resolution: int, wedges: list[complex], trisectors: list[complex]) -> Any:
    """Tensors on a square, with these degenerate points."""
    z = "(points[:, 0] + 1j * points[:, 1])"
    factors = [f"({z} - {w})" for w in wedges] + [f"numpy.conj({z} - {t})" for t in trisectors]
    q = " * ".join(factors)
    return simple.PythonCalculator(
        Input=simple.TensorFieldExample(Resolution=resolution), ArrayName="Tensor",
        Expression=f"numpy.outer(numpy.asarray({q}), [1, -1, 0, -1j, 0, 0]).real.copy()")


def lanes() -> None:
    field = simple.DiscreteLineField(Input=with_zeros(2, [], [0.25 - 0.35j]), SlotsPerEdge=8)
    left = new_view(480, 480)
    show_matching(field, left)
    look(left, half_height=1.05)
    save("paper-lanes", left, topology_view(field, 480))


def gradient() -> None:
    formula = "sin(5 * coordsX + 0.2) * sin(4 * coordsY + 0.1) + 0.5 * sin(9 * coordsX * coordsY)"
    scalar = {"FieldType": "Scalar", "Field": ["POINTS", "f"]}
    left = new_view(340, 340)
    show_matching(simple.DiscreteLineField(Input=square(5, formula), **scalar), left)
    look(left, half_height=1.05)
    fine = square(81, formula)
    save("paper-gradient", left, topology_view(fine, 340, **scalar),
         topology_view(fine, 340, MinimumRegionArea=0.015, **scalar))


def coarsening() -> None:
    source = with_zeros(151, [-0.55 + 0.5j, 0.6 - 0.45j, 0.5 + 0.6j, -0.2 - 0.65j],
                        [-0.3 + 0.62j, -0.1 + 0.1j, 0.2 - 0.05j, -0.6 - 0.3j, 0.65 + 0.2j])
    save("paper-coarsening",
         *(topology_view(source, 340, MinimumRegionArea=area) for area in (0, 0.03, 0.07)))


lanes()
gradient()
coarsening()
