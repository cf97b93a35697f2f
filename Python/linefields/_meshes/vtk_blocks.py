"""The data sets of VTK, and so of PyVista and ParaView, as blocks."""

from typing import Any, List, Optional, Sequence, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkGenericCell

from .._library import POINTS
from . import cells as cell
from . import shapes
from .arrays import GHOSTS, Arrays
from .block import Block, Image, Polyhedra, Side
from .cells import Faces, dimensions_of, join, offsets_of, runs
from .vtk_arrays import arrays_of, make_room, to_numpy, to_vtk

#: For what is no data set, as in Filters/Arrays/Blocks.cxx.
_CURES = {
    "vtkHyperTreeGrid": "Apply Hyper Tree Grid To Unstructured Grid first.",
    "vtkTable": "Apply Table To Points first, and for a surface then Delaunay 2D.",
    "vtkGraph": "Convert it with vtkGraphToPolyData first, and for a surface then apply "
                "Delaunay 2D.",
    "vtkDataObject": "Convert it to an unstructured grid first."}


def _leaves_of(data: Any) -> List[Tuple[str, Any]]:
    """The data set itself or those of a composite one, with their names, if they have points."""
    leaves = [("", data)]
    if data is not None and data.IsA("vtkCompositeDataSet"):
        leaves, leaf = [], data.NewIterator()
        leaf.InitTraversal()
        while not leaf.IsDoneWithTraversal():
            name = leaf.HasCurrentMetaData() and leaf.GetCurrentMetaData().Get(
                vtkCompositeDataSet.NAME())
            leaves.append((name or "", leaf.GetCurrentDataObject()))
            leaf.GoToNextItem()
    meshes = [(name, each) for name, each in leaves
              if each is not None and each.IsA("vtkDataSet") and each.GetNumberOfPoints() > 0]
    for _, each in leaves:
        # Some readers put tables beside their meshes.
        if each is not None and not each.IsA("vtkDataSet") and not (
                meshes and each.IsA("vtkTable")):
            cure = next(cure for kind, cure in _CURES.items() if each.IsA(kind))
            raise ValueError(f"A {each.GetClassName()} is no mesh that can be read. {cure}")
    return meshes


def data_sets_of(data: Any) -> List[Any]:
    return [each for _, each in _leaves_of(data)]


def all_blocks_of(data: Any) -> List[Block]:
    """There may be none."""
    return [VtkBlock(each, number, name) for number, (name, each) in enumerate(_leaves_of(data))]


def blocks_of(data: Any) -> List[Block]:
    """Those that are to be joined to one surface."""
    if data is not None and (data.IsA("vtkUniformGridAMR") or data.IsA("vtkAMRDataObject")):
        raise ValueError("The portable plugin cannot join the levels of an AMR data set. Apply "
                         "Resample To Image first, or use the compiled plugin.")
    blocks = all_blocks_of(data)
    if not blocks:
        raise ValueError("The input is empty. Check the reader or filter that it comes from.")
    return blocks


def field_data_of(data: Any) -> Arrays:
    has_some = data is not None and data.GetFieldData() is not None
    return arrays_of(data.GetFieldData(), 1) if has_some else {}


def _nodes_and_offsets(cells: Any) -> Tuple[np.ndarray, np.ndarray]:
    return to_numpy(cells.GetConnectivityArray()), to_numpy(cells.GetOffsetsArray())


def _types_of(grid: Any) -> np.ndarray:
    try:
        return to_numpy(grid.GetCellTypes())
    except TypeError:
        # Before VTK 9.6, that method has another meaning.
        return to_numpy(grid.GetCellTypesArray())


class VtkBlock(Block):
    def __init__(self, data: Any, number: int, name: str) -> None:
        sizes = data.GetNumberOfPoints(), data.GetNumberOfCells()
        places = data.GetPointData(), data.GetCellData()
        ghosts = [each.GetArray(GHOSTS) for each in places]
        super().__init__(data, number, name, sizes, [*map(arrays_of, places, sizes)],
                         [None if each is None else to_numpy(each) for each in ghosts])
        self.lists_points = bool(data.IsA("vtkPointSet"))
        if any(map(data.IsA, ("vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid"))):
            self.cell_counts = np.diff(data.GetExtent())[::2].tolist()

    def positions(self, ids: Optional[np.ndarray] = None) -> np.ndarray:
        if self.lists_points:
            points = to_numpy(self.data.GetPoints().GetData())
            return points if ids is None else points[ids]
        return np.array([self.data.GetPoint(i) for i in (
            range(self.sizes[POINTS]) if ids is None else ids.tolist())])

    def cells(self) -> Faces:
        data = self.data
        if not data.IsA("vtkPolyData"):
            grid = self._grid()
            return Faces(to_numpy(grid.GetPoints().GetData()), *_nodes_and_offsets(grid.GetCells()),
                         _types_of(grid))
        lists = [(kind, *_nodes_and_offsets(cells)) for kind, cells in [
            (cell.POLY_VERTEX, data.GetVerts()), (cell.POLY_LINE, data.GetLines()),
            (cell.POLYGON, data.GetPolys()), (cell.STRIP, data.GetStrips())]
            if cells.GetNumberOfCells() > 0]
        # They share their points, so none counts any when they are joined.
        parts = [Faces(np.empty((0, 3)), nodes, offsets, np.full(len(offsets) - 1, kind, np.uint8))
                 for kind, nodes, offsets in lists]
        return join(parts)._replace(points=self.positions())

    def _grid(self) -> Any:
        """An unstructured grid of the same points and cells."""
        if self.data.IsA("vtkUnstructuredGrid"):
            return self.data
        # Few meshes need this module, which is slow to load.
        from vtkmodules.vtkFiltersCore import vtkAppendFilter
        bare = self.data.NewInstance()
        bare.CopyStructure(self.data)
        # A structured data set counts its blanking as structure.
        bare.GetPointData().Initialize()
        bare.GetCellData().Initialize()
        append = vtkAppendFilter()
        if not self.lists_points:
            append.SetOutputPointsPrecision(append.DOUBLE_PRECISION)
        append.SetInputData(bare)
        append.Update()
        return append.GetOutput()

    def may_have_surface(self) -> bool:
        data = self.data
        if data.IsA("vtkPolyData"):
            return bool(data.GetNumberOfPolys() or data.GetNumberOfStrips())
        return data.GetNumberOfCells() > 0 and (
            not data.IsA("vtkUnstructuredGrid") or bool((dimensions_of(_types_of(data)) > 1).any()))

    def _triangles(self) -> Optional[np.ndarray]:
        data, count = self.data, self.data.GetNumberOfCells()
        if data.IsA("vtkPolyData") and data.GetNumberOfPolys() == count:
            cells = data.GetPolys()
        elif data.IsA("vtkUnstructuredGrid") and (_types_of(data) == cell.TRIANGLE).all():
            cells = data.GetCells()
        else:
            return None
        nodes = to_numpy(cells.GetConnectivityArray())
        is_uniform = len(nodes) == 3 * count and cells.IsHomogeneous() == 3
        return nodes.reshape(-1, 3) if is_uniform else None

    def image(self) -> Optional[Image]:
        data = self.data
        if not data.IsA("vtkImageData") or not data.GetDirectionMatrix().IsIdentity():
            return None
        (columns, rows, layers), origin = data.GetDimensions(), data.GetOrigin()
        is_plain = layers == 1 < min(columns, rows) and origin[2] == 0 and not any(
            data.GetExtent()[::2]) and min(data.GetSpacing()[:2]) > 0
        return Image(columns, rows, data.GetSpacing()[:2], origin[:2]) if is_plain else None

    def sides(self, kind: int, size: int, degrees: Sequence[int]) -> List[Side]:
        """As this VTK lists them, like the compiled plugin. Its versions differ in that."""
        own = shapes.degrees_of(kind, size, degrees)
        if kind >= cell.LAGRANGE_TETRA and own is None:
            return shapes.sides_by_corners(kind)
        model = vtkGenericCell()
        model.SetCellType(kind)
        if own is not None:
            model.GetPointIds().SetNumberOfIds(size)
            model.GetPoints().SetNumberOfPoints(size)
        for k in range(model.GetNumberOfPoints()):
            model.GetPointIds().SetId(k, k)
            model.GetPoints().SetPoint(k, 0, 0, 0)
        if own is not None and kind != cell.LAGRANGE_TETRA:
            model.GetRepresentativeCell().SetOrder(*own, *[size] * (kind == cell.LAGRANGE_WEDGE))
        model.Initialize()
        sides = []
        for number in range(model.GetNumberOfFaces()):
            face = model.GetFace(number)
            nodes = [face.GetPointId(k) for k in range(face.GetNumberOfPoints())]
            side = Side(face.GetCellType(), nodes, face.GetNumberOfEdges())
            if side.type == cell.LAGRANGE_QUAD and any(degrees):
                side = side._replace(degrees=(face.GetOrder(0), face.GetOrder(1), 0))
            sides.append(side)
        return sides

    def polyhedra(self) -> Polyhedra:
        data = self.data
        if hasattr(data, "GetPolyhedronFaces"):
            if data.GetPolyhedronFaces() is None or data.GetPolyhedronFaceLocations() is None:
                return Polyhedra(np.zeros(0, int), np.zeros(0, int), np.zeros(1, int))
            nodes, offsets = _nodes_and_offsets(data.GetPolyhedronFaces())
            faces, firsts = _nodes_and_offsets(data.GetPolyhedronFaceLocations())
            cells = np.repeat(np.arange(len(firsts) - 1), np.diff(firsts))
            starts, sizes = offsets[faces], np.diff(offsets)[faces]
        else:
            nodes = to_numpy(data.GetFaces())
            cells, starts, sizes = _faces_in_stream(nodes, to_numpy(data.GetFaceLocations()))
        return Polyhedra(cells, nodes[runs(starts, sizes)], offsets_of(sizes))

    def field_data(self) -> Arrays:
        return field_data_of(self.data)

    def _attributes(self, place: int) -> Any:
        return self.data.GetPointData() if place == POINTS else self.data.GetCellData()

    def is_boolean(self, place: int, name: str) -> bool:
        # Only PyVista keeps a note of that.
        named: Any = getattr(self.data, "point_data" if place == POINTS else "cell_data", None)
        return hasattr(named, "get_array") and name in named and bool(
            named.get_array(name).dtype == bool)

    def store(self, place: int, name: str, values: np.ndarray, components: Sequence[str]) -> None:
        # Taking the old array's place keeps its role as an attribute.
        self._attributes(place).AddArray(to_vtk(values, name, components))

    def make_room(self, place: int, name: str) -> None:
        make_room(self._attributes(place), name)

    def remove(self, place: int, name: str) -> None:
        self._attributes(place).RemoveArray(name)


def _faces_in_stream(stream: np.ndarray,
                     locations: np.ndarray) -> Tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The cell, start and size of each. Older VTKs put a count before each cell and each face."""
    cells = np.flatnonzero(locations >= 0)
    counts, at = stream[locations[cells]], locations[cells] + 1
    firsts = offsets_of(counts)
    starts = np.empty(firsts[-1], np.int64)
    for k in range(counts.max(initial=0)):
        has = counts > k
        starts[firsts[:-1][has] + k] = at[has] + 1
        at[has] += 1 + stream[at[has]]
    return np.repeat(cells, counts), starts, stream[starts - 1]
