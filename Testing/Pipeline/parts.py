"""Machine parts, meshed as a CAD program would: with points on their edges alone, unless said."""

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCellArray
from vtkmodules.vtkFiltersCore import vtkDelaunay2D

import support


def strip(first, second, closed=True):
    """The triangles between two rows of point ids."""
    quads = np.stack([first, np.roll(first, -1), np.roll(second, -1), second], axis=1)
    return quads[:None if closed else -1, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)


def merged(positions, triangles):
    """With shared points, as the reader of STL files gives it."""
    positions, ids = np.unique(positions + 0.0, axis=0, return_inverse=True)
    triangles = ids.ravel()[triangles]
    return positions, triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]


def revolved(profile, angles=48):
    """A list of (radius, z), turned round the Z axis. A radius of 0 makes a fan."""
    if np.isscalar(angles):
        angles = 2 * np.pi * np.arange(angles) / angles
    rings = [np.c_[r * np.cos(angles), r * np.sin(angles), z + 0 * angles] for r, z in profile]
    ids = np.arange(len(rings) * len(angles)).reshape(len(rings), -1)
    return merged(np.concatenate(rings), np.concatenate([*map(strip, ids, ids[1:])]))


def cylinder(height=8, angles=48):
    return revolved([(0, 0), (1, 0), (1, height), (0, height)], angles)


def arc(centre, radius, first, last, steps):
    """Complex points, between two angles in degrees."""
    return centre + radius * np.exp(1j * np.radians(np.linspace(first, last, steps + 1)))


def inside(loops, points):
    """By the number of edges that a ray to the right crosses."""
    a = np.concatenate(loops) - points[:, None]
    b = np.concatenate([np.roll(loop, -1) for loop in loops]) - points[:, None]
    crosses = ((a.imag > 0) != (b.imag > 0)) & ((a.conj() * b).imag * (b - a).imag > 0)
    return crosses.sum(axis=1) % 2 == 1


def triangulated(loops, further=()):
    """The points of the loops and any further ones, and the triangles within the loops."""
    points = np.concatenate([*loops, further])
    data = support.polydata(np.c_[points.real, points.imag, 0 * points.real], np.zeros((0, 3)))
    edges, first = vtkCellArray(), 0
    for loop in loops:
        edges.InsertNextCell(len(loop) + 1, [*range(first, first + len(loop)), first])
        first += len(loop)
    data.SetLines(edges)
    mesher = support.run(vtkDelaunay2D, data, SourceData=data, Offset=100, Tolerance=0)
    triangles = np.array(support.cells(mesher.GetOutput().GetPolys()))
    sides = points[triangles[:, 1:]] - points[triangles[:, :1]]
    areas = (sides[:, 0].conj() * sides[:, 1]).imag
    triangles[areas < 0] = triangles[areas < 0, ::-1]
    return points, triangles[inside(loops, points[triangles].mean(axis=1)) & (abs(areas) > 1e-12)]


def divided(loop, step):
    return np.concatenate([np.linspace(a, b, int(abs(b - a) // step) + 1, endpoint=False)
                           for a, b in zip(loop, np.roll(loop, -1))])


def extruded(loops, height=1, step=None):
    """The first loop runs counterclockwise, and holes clockwise. A `step` meshes the faces too."""
    further = np.zeros(0)
    if step:
        loops = [divided(loop, step) for loop in loops]
        rims = np.concatenate(loops)
        x, y = (np.arange(axis.min(), axis.max(), step) for axis in (rims.real, rims.imag))
        further = (x + 1j * y[:, None] + step / 2 * (np.arange(len(y)) % 2)[:, None]).ravel()
        further = further[inside(loops, further)]
        further = further[abs(further[:, None] - rims).min(axis=1) > 0.7 * step]
    points, cap = triangulated(loops, further)
    levels = np.linspace(0, height, int(height // step) + 2 if step else 2)
    ids = np.arange(len(levels) * len(points)).reshape(len(levels), -1)
    triangles, first = [cap[:, ::-1], ids[-1][cap]], 0
    for loop in loops:
        rows = ids[:, first:first + len(loop)]
        triangles += map(strip, rows, rows[1:])
        first += len(loop)
    positions = np.concatenate([np.c_[points.real, points.imag, z + 0 * points.real]
                                for z in levels])
    used, triangles = np.unique(np.concatenate(triangles), return_inverse=True)
    return positions[used], triangles.reshape(-1, 3)


def box(step=None):
    return extruded([np.array([0, 4, 4 + 3j, 3j])], step=step)


def bracket(step=None):
    """An L with fillets of radius 0.5, one of them concave, and two bores of radius 0.4."""
    outline = np.concatenate([
        [0], arc(4.5 + 0.5j, 0.5, -90, 0, 8), arc(4.5 + 1.5j, 0.5, 0, 90, 8),
        arc(2.5 + 2.5j, 0.5, 270, 180, 8), [2 + 4j, 4j]])
    bores = [arc(centre, 0.4, 360, 0, 24)[:-1] for centre in (3.9 + 1j, 1 + 3j)]
    return extruded([outline, *bores], 1.5, step)


def rounded_box(steps=6):
    """All of its edges and corners are rounded, with a radius of 0.3."""
    corners = [2 + 1.2j, -2 + 1.2j, -2 - 1.2j, 2 - 1.2j]
    rings = []
    for point in np.r_[arc(-0.6j, 0.3, -90, 0, steps), arc(0.6j, 0.3, 0, 90, steps)]:
        ring = np.concatenate([arc(corner, round(point.real, 14), 90 * k, 90 * k + 90, steps)
                               for k, corner in enumerate(corners)])
        rings.append(np.c_[ring.real, ring.imag, point.imag + 0 * ring.real])
    ids = np.arange(len(rings) * len(ring)).reshape(len(rings), -1)
    cap = (steps + 1) * np.array([[0, 1, 2], [0, 2, 3]])
    return merged(np.concatenate(rings),
                  np.concatenate([*map(strip, ids, ids[1:]), ids[-1][cap], ids[0][cap[:, ::-1]]]))


def tube_with_hole(length=6):
    """Of radius 1. Its triangles are long, as those of a mesher that bounds the deviation."""
    stretch = 20
    rim = stretch * np.linspace(-np.pi, np.pi, 49)
    hole = arc(0, 0.5, 360, 0, 32)[:-1]
    points, triangles = triangulated([
        np.r_[rim - 0.5j * length, rim[::-1] + 0.5j * length],
        stretch * np.arcsin(hole.real) + 1j * hole.imag])
    angles = np.where(points.real == rim[-1], -np.pi, points.real / stretch)
    angles[points.real == rim[0]] = -np.pi
    return merged(np.c_[np.cos(angles), np.sin(angles), points.imag], triangles)


def askew(positions):
    """Turned and moved off the axes, and rounded as in an STL file. Also gives the turn."""
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    turn *= np.linalg.det(turn)
    return (positions @ turn.T + [3, -2, 5]).astype(np.float32).astype(float), turn


def normals_and_areas(positions, triangles):
    vectors = np.cross(*(positions[triangles[:, k]] - positions[triangles[:, 0]] for k in (1, 2)))
    sizes = np.linalg.norm(vectors, axis=1)
    return vectors / np.maximum(sizes, 1e-300)[:, None], sizes / 2


def area_of(data):
    """Of a vtkPolyData of triangles."""
    if data.GetNumberOfPolys() == 0:
        return 0
    triangles = np.array(support.cells(data.GetPolys()))
    return normals_and_areas(support.points(data), triangles)[1].sum()
