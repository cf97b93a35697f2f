"""The ribs of the slab on its columns, and the panels of a dome before and after AllQuads."""

from typing import Any

from paraview import simple

import common


def show(mesh: Any, view: Any) -> Any:
    simple.Show(simple.OutputPort(mesh, 0), view)
    return simple.Show(simple.OutputPort(mesh, 1), view)


columns = [value for x in (-5, 0, 5) for y in (-2.5, 2.5) for value in (x, y, 0)]
view = common.new_view(900, 520)
ribs = simple.PanelMesh(Input=simple.OpenDataFile(str(common.SLAB)), Field=["POINTS", "Mxx_LC1"],
                        CenterQuads=1, Spacing=0.6, FixedPoints=columns)
common.show_legend(show(ribs, view), view)
common.look(view, centre=(1, 0, 0), half_height=4.2)
common.save("panels", view)

dome = simple.OpenDataFile(common.shared_data("surfaces/psl_dome.vtp"))
views = [common.new_view(700, 380) for _ in range(2)]
for all_quads, view in enumerate(views):
    show(simple.PanelMesh(Input=dome, Spacing=0.16, AllQuads=all_quads), view).LineWidth = 2.5
    common.look(view, (0, -0.4, 1), half_height=1.12)
common.save("panels-quads", *views)
