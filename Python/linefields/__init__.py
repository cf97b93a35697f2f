"""The topology of tensor, direction and angle fields on surfaces, for NumPy.

    result = linefields.topology(points, cells, stress, components="XX YY XY", join_angle=2)
    result.critical_cells.positions, result.separatrices[0], result.regions.areas

    defects = linefields.degenerate_points(angles).points
    defects.positions, defects.index, defects.axis

A mesh is `points`, n x 2 or n x 3, and `cells`, m x 3 or m x 4 point numbers of triangles or quads.
Its `field` has a row for each point, or for each cell. An image needs no mesh: its field has two
axes in place of that one, and `field[row, column]` lies at x = column, y = row.

    each value of the field     is read as
    a number                    an angle in radians, from X toward Y
    2 numbers                   a direction
    3 numbers                   a direction or XX YY XY, with a warning; `components` tells which
    4 numbers                   XX YY ZZ XY
    6 numbers                   XX YY ZZ XY YZ XZ
    2 x 2 or 3 x 3              a matrix, of which the symmetric part counts

The field may also be a dict of arrays with names like "s_xx", "s_yy" and "s_xy". NaN and masked
values make holes. `Options` lists the keywords for other forms, and for removing noise.

Bad input raises ValueError, and a guess gives a LineFieldWarning. Ctrl-C stops a run. Other Python
threads go on meanwhile, and OMP_NUM_THREADS limits the threads of a run.
"""

from . import results
from ._functions import curvature, degenerate_points, eigenlines, layout, topology, track
from ._library import version as __version__
from ._run import LineFieldWarning
from .options import Options

__all__ = ["topology", "degenerate_points", "track", "eigenlines", "layout", "curvature",
           "Options", "LineFieldWarning", "results", "__version__"]
