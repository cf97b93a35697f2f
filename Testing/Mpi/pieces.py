"""Cuts data into pieces, and compares a partitioned run with the serial one."""

import os
import pickle
import sys
import unittest

import numpy as np
import support
from vtkmodules.vtkCommonCore import vtkIdList, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkExtractCells
from vtkmodules.vtkParallelCore import vtkMultiProcessController

dlf = support.dlf
CONTROLLER = vtkMultiProcessController.GetGlobalController()
RANK = CONTROLLER.GetLocalProcessId()
RANKS = CONTROLLER.GetNumberOfProcesses()


def all_gather(value):
    """Each rank's value."""
    mine = support.numpy_to_vtk(np.frombuffer(pickle.dumps(value), np.uint8), deep=True)
    values = []
    for rank in range(RANKS):
        array = mine if rank == RANK else vtkUnsignedCharArray()
        CONTROLLER.Broadcast(array, rank)
        values.append(pickle.loads(support.vtk_to_numpy(array).tobytes()))
    return values


def centres(data):
    algorithm = vtkCellCenters()
    algorithm.SetInputData(data)
    algorithm.Update()
    return support.points(algorithm.GetOutput()).copy()


def slabs(data, direction=(1, 0.3, 0.2), count=RANKS):
    """The slab, of `count` with equally many cells, that each cell lies in."""
    order = np.argsort(centres(data) @ np.array(direction, float), kind="stable")
    return np.argsort(order) * count // len(order)


def patches(data, count=23, seed=1):
    """A rank for each cell, in patches round random cells."""
    positions = centres(data)
    seeds = positions[np.random.default_rng(seed).choice(len(positions), count)]
    return np.linalg.norm(positions[:, None] - seeds, axis=2).argmin(axis=1) % RANKS


def scattered(data, seed=1):
    return np.random.default_rng(seed).integers(RANKS, size=data.GetNumberOfCells())


def extract(data, mask):
    if not mask.any():
        return vtkPolyData()
    ids = vtkIdList()
    for cell in np.flatnonzero(mask):
        ids.InsertNextId(cell)
    algorithm = vtkExtractCells()
    algorithm.SetInputData(data)
    algorithm.SetCellList(ids)
    algorithm.Update()
    return algorithm.GetOutput()


def piece_of(data, owners, ghosts=False):
    """This rank's cells. With ghosts, all the others are there too, and marked."""
    if not ghosts:
        return extract(data, owners == RANK)
    append = vtkAppendFilter()
    append.SetInputData(data)
    append.Update()
    piece = append.GetOutput()
    support.add_array(piece.GetCellData(), "vtkGhostType", (owners != RANK).astype(np.uint8))
    return piece


def serial(filter_class, data, **properties):
    return support.run(filter_class, data, Controller=None, **properties)


def _arrays(attributes):
    arrays = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {a.GetName(): support.vtk_to_numpy(a).reshape(a.GetNumberOfTuples(), -1)
            for a in arrays if a and a.GetNumberOfTuples() and not a.GetName().startswith("vtk")}


def table(data):
    """A row for each corner of each cell, with its position and the values of all arrays there."""
    if data.GetNumberOfCells() == 0:
        return None
    cells = max(data.GetVerts(), data.GetLines(), data.GetPolys(),
                key=lambda each: each.GetNumberOfCells())
    corners = support.vtk_to_numpy(cells.GetConnectivityArray())
    sizes = np.diff(support.vtk_to_numpy(cells.GetOffsetsArray()))
    assert len(np.unique(corners)) == data.GetNumberOfPoints(), "unused points"
    positions = support.points(data)[corners]
    starts = np.cumsum(sizes) - sizes
    columns = {"position": positions}
    for name, reduce in (("low", np.minimum), ("high", np.maximum)):
        columns[name] = np.repeat(reduce.reduceat(positions, starts), sizes, axis=0)
    columns["sum"] = np.repeat(np.add.reduceat(positions, starts), sizes, axis=0)
    for name, values in _arrays(data.GetPointData()).items():
        columns[name] = values[corners]
    for name, values in _arrays(data.GetCellData()).items():
        columns["cell " + name] = np.repeat(values, sizes, axis=0)
    return columns


def ordered(tables):
    tables = [each for each in tables if each]
    if not tables:
        return {}
    joined = {name: np.concatenate([each[name] for each in tables]) for name in tables[0]}
    keys = [joined[name] for name in ("CriticalId", "ArcLength", "cell SeparatrixId",
                                      "cell RegionId", "sum", "low", "high", "position")
            if name in joined]
    order = np.lexsort(np.hstack(keys).T)
    return {name: values[order] for name, values in joined.items()}


class PieceTest(unittest.TestCase):
    def run(self, result=None):
        # After a failure on one rank the others would wait for it.
        super().run(result)
        if not result.wasSuccessful():
            result.printErrors()
            sys.__stdout__.flush()
            os._exit(1)

    def assert_same(self, parallel, alone, port=0):
        """Every cell of the serial output is on exactly one rank, at the same bits."""
        found = ordered(all_gather(table(parallel.GetOutputDataObject(port))))
        expected = ordered([table(alone.GetOutputDataObject(port))])
        self.assertEqual(set(found), set(expected))
        for name in expected:
            if name == "position" or expected[name].dtype.kind != "f":
                np.testing.assert_array_equal(found[name], expected[name], f"port {port}, {name}")
            else:
                finite = np.abs(expected[name][np.isfinite(expected[name])])
                np.testing.assert_allclose(found[name], expected[name], 0,
                                           1e-6 * finite.max(initial=0), True, name)

    def check(self, data, owners, ghosts=False, gathers=False, **properties):
        """Compares the topology of the pieces with that of the whole, which it returns."""
        with support.messages() as log:
            alone = serial(dlf.vtkLineFieldTopology, data, **properties)
            told = len(log.warnings)
            parallel = support.run(
                dlf.vtkLineFieldTopology, piece_of(data, owners, ghosts), **properties)
        self.assertEqual(sum(all_gather(log.errors), []), [])
        has_regions = properties.get("ComputeRegions", True)
        self.assertGreater(alone.GetOutput(2 if has_regions else 0).GetNumberOfCells(), 0)
        for port in range(3):
            self.assert_same(parallel, alone, port)
        holders = sum(n > 0 for n in all_gather(parallel.GetRegions().GetNumberOfCells()))
        self.assertEqual(holders, has_regions * (1 if gathers else len(np.unique(owners))))
        if not gathers:
            self.assertEqual(sum(all_gather(len(log.warnings) - told)), told)
        return alone
