"""The reference field in the XY plane, and a check of the tensor that an input is read as."""

import re

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

import support
import tilted
from support import dlf
from tilted import FLAT, Q, TRIANGLES, local_matrices, pack

Filter = dlf.vtkPrincipalDirections
MATRICES = local_matrices()
XX, YY, XY = pack(MATRICES, "XX YY XY").T
ZERO = 0 * XX
MOTION = np.c_[FLAT[:, 0] + 2, 0.3 * FLAT[:, 1], ZERO]
ANGLES = np.angle(Q) / 2
LINES = np.c_[np.cos(ANGLES), np.sin(ANGLES), ZERO]
TRACELESS = MATRICES - np.diag([0.5, 0.5, 0])
LINE_TENSORS = LINES[:, :, None] * LINES[:, None, :]


def flat(**arrays):
    return support.polydata(FLAT, TRIANGLES, **arrays)


def on_cells(positions, faces, **arrays):
    data = support.polydata(positions, faces)
    for name, values in arrays.items():
        support.add_array(data.GetCellData(), name, values)
    return data


def grid_of(positions, cells, kind):
    data = vtkUnstructuredGrid()
    data.SetPoints(support.polydata(positions, TRIANGLES).GetPoints())
    for cell in cells:
        data.InsertNextCell(kind, len(cell), [int(point) for point in cell])
    return data


def named(data, name, components):
    """Names the components of a point array."""
    for k, component in enumerate(components):
        data.GetPointData().GetArray(name).SetComponentName(k, component)
    return data


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def in_axes(matrices, first, second):
    """Global tensors from local ones, and the two axes at each point."""
    axes = np.stack([first, second, np.cross(first, second)], axis=2)
    return axes @ matrices @ axes.transpose(0, 2, 1)


class Case(tilted.Case):
    def read(self, data, warning=None, **properties):
        """The output of PrincipalDirections. Expects no message but the pattern `warning`."""
        with support.messages() as log:
            output = support.run(Filter, data, **properties).GetOutput()
        self.assertEqual(log.errors, [])
        self.assertEqual(len(log.warnings), warning is not None, log.warnings)
        if warning is not None:
            self.assertRegex(log.warnings[0], warning)
        self.said = "".join(log.warnings)
        return output

    def assert_reads(self, data, matrices=MATRICES, warning=None, atol=1e-9, **properties):
        found = support.point_array(self.read(data, warning, **properties), "GlobalTensor")
        np.testing.assert_allclose(found, pack(matrices), atol=atol)

    def offered(self):
        """The first text for Components in the last warning."""
        return re.search(r"Components to '(.*?)'", self.said)[1]
