"""From any input of a filter to one of the library: its blocks joined, with their arrays."""

from typing import Any, List, NamedTuple, Optional

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_POLYGON

from .arrays import Arrays, arrays_of, fits, joined, offer, to_numpy
from .faces import Faces, faces_of
from .linefields._handles import Context, Input
from .linefields._library import CELLS, POINTS, STRUCTURE


class Block(NamedTuple):
    data: Any
    #: By POINTS and CELLS.
    arrays: List[Arrays]


class Surface(NamedTuple):
    source: Input
    point_count: int
    #: By POINTS and CELLS, with a row for each point or face of the source.
    arrays: List[Arrays]


def data_sets_of(data: Any) -> List[Any]:
    """The data set itself, or the leaves of a composite one. Those without points are left out."""
    leaves = [data]
    if data is not None and data.IsA("vtkCompositeDataSet"):
        leaves, leaf = [], data.NewIterator()
        leaf.InitTraversal()
        while not leaf.IsDoneWithTraversal():
            leaves.append(leaf.GetCurrentDataObject())
            leaf.GoToNextItem()
    for each in leaves:
        if each is not None and not each.IsA("vtkDataSet") and not each.IsA("vtkTable"):
            raise ValueError(f"A {each.GetClassName()} is no mesh that can be read. Convert it "
                             "first, for example with Extract Surface.")
    return [each for each in leaves
            if each is not None and each.IsA("vtkDataSet") and each.GetNumberOfPoints() > 0]


def blocks_of(data: Any) -> List[Block]:
    if data is not None and (data.IsA("vtkUniformGridAMR") or data.IsA("vtkAMRDataObject")):
        raise ValueError("The portable plugin cannot join the levels of an AMR data set. Apply "
                         "Resample To Image first, or use the compiled plugin.")
    blocks = [Block(each, [arrays_of(each.GetPointData(), each.GetNumberOfPoints()),
                           arrays_of(each.GetCellData(), each.GetNumberOfCells())])
              for each in data_sets_of(data) if each.GetNumberOfCells() > 0]
    if not blocks:
        raise ValueError("The input has no cells. Check the reader or filter that it comes from, "
                         "or make a surface of its points, for example with Delaunay 2D.")
    return blocks


def positions_of(data: Any) -> np.ndarray:
    if data.IsA("vtkPointSet"):
        return to_numpy(data.GetPoints().GetData())
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def _point_keys(block: Block) -> np.ndarray:
    return np.ascontiguousarray(positions_of(block.data), float).view("V24").ravel()


def with_field(blocks: List[Block], context: Context) -> List[Block]:
    """Those that have all the arrays of the field."""
    if len(blocks) == 1:
        return blocks
    # Where blocks disagree on an array's components, the largest one decides.
    models: List[Arrays] = [{}, {}]
    for block in sorted(blocks, key=lambda block: -block.data.GetNumberOfCells()):
        for place in (POINTS, CELLS):
            for name, array in block.arrays[place].items():
                models[place].setdefault(name, array)
    catalog = Input(context)
    for place in (POINTS, CELLS):
        offer(models[place], place, catalog)
    told = len(context.warnings)
    chosen = context.compute("choose_arrays", catalog)["Reading"]
    # Reading the field gives the same warnings again.
    del context.warnings[told:]
    place = POINTS if chosen[STRUCTURE, "FieldAssociation"][0] == "POINTS" else CELLS
    names = chosen[STRUCTURE, "FieldArray"]
    has_field = [all(name in block.arrays[place]
                     and fits(block.arrays[place][name], models[place][name]) for name in names)
                 for block in blocks]
    kept = [block for block, has in zip(blocks, has_field) if has]
    if not kept:
        raise ValueError(f"No block has all the components that go with '{names[0]}'. Set Field to "
                         "another array.")
    if len(kept) < len(blocks):
        # Side sets and the like only repeat a part of the mesh.
        known = np.concatenate([_point_keys(block) for block in kept])
        lacking = sum(not np.isin(_point_keys(block), known).all()
                      for block, has in zip(blocks, has_field) if not has)
        if lacking:
            context.warnings.append(
                f"{lacking} of {len(blocks)} blocks lack '{names[0]}', or have other components of "
                "it, and were left out. To analyse those, take them apart with Extract Block.")
    return kept


def _join(parts: List[Faces]) -> Faces:
    if len(parts) == 1:
        return parts[0]
    first_points = np.cumsum([0] + [len(part.points) for part in parts])
    first_nodes = np.cumsum([0] + [len(part.nodes) for part in parts])
    solids: Optional[np.ndarray] = None
    if any(part.solids is not None for part in parts):
        solids = np.concatenate([np.full((len(part.types), 3), np.nan) if part.solids is None
                                 else part.solids for part in parts])
    return Faces(
        np.concatenate([part.points.astype(float) for part in parts]),
        np.concatenate([part.nodes.astype(np.int64) + at for part, at in zip(parts, first_points)]),
        np.concatenate([[0]] + [part.offsets[1:].astype(np.int64) + at
                                for part, at in zip(parts, first_nodes)]),
        np.concatenate([part.types for part in parts]), solids)


def surface_of(blocks: List[Block], context: Context) -> Surface:
    parts = [faces_of(block.data, context.warnings) for block in blocks]
    faces = _join(parts)
    if not faces.types.any():
        raise ValueError("The input has no polygons or solids, only points, lines or hidden cells. "
                         "Make a surface of it first, for example with Delaunay 2D.")
    source = Input(context)
    if (faces.solids is None and (faces.types == VTK_POLYGON).all()
            and (np.diff(faces.offsets) == 3).all()):
        source.set_mesh(faces.points, faces.nodes.reshape(-1, 3))
    else:
        source.set_faces(faces.points, faces.nodes, faces.offsets, faces.types, faces.solids)
    arrays = [
        joined([block.arrays[POINTS] for block in blocks], [part.point_ids for part in parts],
               [len(part.points) for part in parts]),
        joined([block.arrays[CELLS] for block in blocks], [part.cell_ids for part in parts],
               [len(part.types) for part in parts])]
    for place in (POINTS, CELLS):
        offer(arrays[place], place, source)
    return Surface(source, len(faces.points), arrays)
