"""Fields that every rank can make for itself."""

import numpy as np
import support
from vtkmodules.vtkFiltersSources import vtkSphereSource


def plane(size, q):
    positions, triangles = support.grid(size)
    values = q(positions[:, 0] + 1j * positions[:, 1])
    return support.polydata(positions, triangles, S=support.tensors(values))


def noise(z, seed=1):
    return np.random.default_rng(seed).normal(size=(len(z), 2)) @ [1, 1j]


def waves(z):
    return np.sin(7 * z.real + 0.3) + 1j * np.sin(6 * z.imag + 0.7)


def smooth_tensors(p):
    x, y, z = p.T
    return np.stack([np.sin(2 * x + y), z * y, np.cos(z + x), x * z + 0.3, 0.4 * x, y * y], axis=1)


def sphere(resolution):
    source = vtkSphereSource()
    source.SetThetaResolution(2 * resolution)
    source.SetPhiResolution(resolution)
    source.Update()
    data = source.GetOutput()
    support.add_array(data.GetPointData(), "S", smooth_tensors(2 * support.points(data)))
    return data
