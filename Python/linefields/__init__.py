"""The topology of tensor, direction and angle fields on surfaces, for NumPy.

    result = linefields.simplified_topology(pyvista.read("part.vtu"))

    result = linefields.topology(points, cells, stress, components="XX YY XY", join_angle=2)
    result.critical_cells.positions, result.separatrices[0], result.regions.areas

    defects = linefields.degenerate_points(angles).points
    defects.positions, defects.index, defects.axis

Each function takes a mesh of PyVista, VTK or meshio, with solids, quadratic cells or blocks too.
The field is chosen among its arrays, unless a name or values follow it. The results carry those
arrays, in `point_data` and `cell_data`.

As arrays, a mesh is `points`, n x 2 or n x 3, and `cells`, m x 3 or m x 4 point numbers of
triangles or quads. Its `field` has a row for each point, or for each cell. An image needs no mesh:
its field has two axes in place of that one, and `field[row, column]` lies at x = column, y = row.

    each value of the field     is read as
    a number                    an angle in radians, from X toward Y
    2 numbers                   a direction
    3 numbers                   a direction or XX YY XY, with a warning; `components` tells which
    4 numbers                   XX YY ZZ XY
    6 numbers                   XX YY ZZ XY YZ XZ
    2 x 2 or 3 x 3              a matrix, of which the symmetric part counts

The field may also be a dict of arrays with names like "s_xx", "s_yy" and "s_xy". NaN and masked
values make holes. `Options` lists the keywords for other forms, and for removing noise.

`topology` also takes the gradient of a function, with `field_type="scalar"`, and a matching. That
is the result of `discrete_line_field` alone, or polygons as `cells` and k x 2 pairs of points as
`field`, with `field_type="matching"`. Each pair runs along an edge, from the matched vertex.

`LineField`, `VectorField` and `CellComplex` are the objects of the paper "Discrete Line Fields on
Surfaces": any cell decomposition with a matching, with its theorems as methods.

Bad input raises ValueError, and a guess gives a LineFieldWarning. Ctrl-C stops a run. Other Python
threads go on meanwhile, and OMP_NUM_THREADS limits the threads of a run.
"""

from . import results, structures
from ._complex import CellComplex
from ._fields import LineField, VectorField
from ._functions import (
    curvature, degenerate_points, discrete_line_field, eigenlines, layout, load_paths, panel_mesh,
    principal_directions, region_table, simplified_topology, simplify_tensor_field,
    tensor_field_example, topology, track, write_dxf)
from ._library import version as __version__
from ._run import LineFieldWarning
from .options import Options

# Each filter has a function of its own name. These have a short one too.
line_field_topology, track_degenerate_points = topology, track
line_field_layout, curvature_tensor = layout, curvature

__all__ = ["simplified_topology", "topology", "degenerate_points", "track", "eigenlines", "layout",
           "curvature", "principal_directions", "simplify_tensor_field", "discrete_line_field",
           "load_paths", "panel_mesh", "region_table", "tensor_field_example", "write_dxf",
           "line_field_topology", "track_degenerate_points", "line_field_layout",
           "curvature_tensor", "CellComplex", "LineField", "VectorField", "Options",
           "LineFieldWarning", "results", "structures", "__version__"]
