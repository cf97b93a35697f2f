"""The README's picture: the load paths of a slab, its topology, and an ellipsoid."""

from paraview import simple

import common

slab = simple.OpenDataFile(str(common.SLAB))
moments = dict(Input=slab, Field=["POINTS", "Mxx_LC1"], CenterQuads=1)
ellipsoid = simple.TensorFieldExample(Example="Ellipsoid", Resolution=201)
views = [common.new_view(width, 340) for width in (500, 500, 340)]
simple.Show(simple.LoadPaths(Spacing=0.3, **moments), views[0])
common.show_eigenlines(simple.Eigenlines(Spacing=0.25, SmoothLines=1, **moments), views[1])
common.show_topology(simple.SimplifiedTopology(**moments), views[1])
common.show_eigenlines(simple.Eigenlines(Input=ellipsoid, Spacing=0.06), views[2])
common.show_topology(simple.SimplifiedTopology(Input=ellipsoid, RobustnessThreshold=0), views[2])
for view in views[:2]:
    common.look(view, half_height=4.15)
common.look(views[2], (1, 0.45, 0.8), half_height=0.95)
common.save("overview", *views)
