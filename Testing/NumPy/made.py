"""One result of each kind, for the tests of what all tables can do."""

import functools
import warnings

import numpy as np

import linefields
from fields import plane, square, tensors
from linefields import results


def drifting(steps=12, side=24):
    """Four defects that move 2.5 pixels a step along x, through a periodic box."""
    phase = 2 * np.pi * (np.arange(side) + 0.4) / side
    return [tensors(np.sin(phase - 2 * np.pi * 2.5 * step / side)
                    + 1j * np.sin(phase[:, None] + 0.05)) for step in range(steps)]


def short_lived():
    """A pair that is born before step 2, and annihilates after step 5."""
    z = plane(31) - 0.011 - 0.017j
    return [tensors(z.real ** 2 - 0.02 * (4 - (step - 3.5) ** 2) + 1j * z.imag)
            for step in range(8)]


def dome(side=15):
    points, cells, field = square(side)
    points[:, 2] = -0.3 * points[:, 0] ** 2 - 0.2 * points[:, 1] ** 2
    return points, cells, field


@functools.lru_cache(None)
def all_results():
    mesh, uniform = square(), np.full((6, 7), 0.3)
    topology = linefields.topology(*mesh)
    line_field = linefields.discrete_line_field(*square(5), slots_per_edge=4)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*no more than one time step")
        one_step = linefields.track(drifting(1), periodic=True)
    return {
        "topology": topology,
        "bare topology": linefields.topology(
            *mesh, compute_regions=False, compute_separatrices=False),
        "scalar": linefields.topology(np.cos(4 * plane(9).real) * np.sin(3 * plane(9).imag + 0.2),
                                      field_type="scalar"),
        "matching": linefields.topology(line_field),
        "points": linefields.degenerate_points(*mesh),
        "no points": linefields.degenerate_points(uniform),
        "tracks": linefields.track(short_lived()),
        "periodic tracks": linefields.track(drifting(), periodic=True),
        "one step": one_step,
        "no tracks": linefields.track([uniform] * 2),
        "eigenlines": linefields.eigenlines(*mesh, eigenline="both", spacing=0.3),
        "layout": linefields.layout(*mesh, spacing=0.6),
        "load paths": linefields.load_paths(*mesh, spacing=0.5),
        "panel mesh": linefields.panel_mesh(*mesh, spacing=0.5, fixed_points=[0.5, 0.5]),
        "region table": linefields.region_table(
            topology.regions, mesh[2], point_arrays={"x": mesh[0][:, 0]}),
        "areas": linefields.region_table(topology.regions),
        "directions": linefields.principal_directions(*mesh),
        "curvature": linefields.curvature(*dome()[:2]),
        "simplification": linefields.simplify_tensor_field(*mesh),
        "line field": line_field,
        "example": linefields.tensor_field_example(resolution=7)}


def all_tables():
    """Each with a name for messages."""
    for name, result in all_results().items():
        for part, table in {"": result, **vars(result)}.items():
            if isinstance(table, results.Rows):
                yield f"{name} {part}", table
