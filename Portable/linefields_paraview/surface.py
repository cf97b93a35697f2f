"""From any input of a filter to one of the library: its blocks joined, with their arrays."""

from typing import Any, Iterator, List, NamedTuple, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_POLYGON, vtkCompositeDataSet

from .arrays import Arrays, arrays_of, fits, joined, offer, to_numpy
from .cells import DEGREES, join, may_have_surface
from .faces import faces_of
from .linefields._handles import Context, Input
from .linefields._library import AUXILIARY, CELLS, POINTS, STRUCTURE

NO_SURFACE = ("The input has no polygons or solids, only points, lines or hidden cells. Make a "
              "surface of points first, for example with Delaunay 2D. If Resample To Image has "
              "hidden the cells, give it 1 sample across a flat mesh.")
#: For what is no data set, as in Filters/Arrays/Blocks.cxx.
_CURES = {
    "vtkHyperTreeGrid": "Apply Hyper Tree Grid To Unstructured Grid first.",
    "vtkTable": "Apply Table To Points first, and for a surface then Delaunay 2D.",
    "vtkGraph": "Convert it with vtkGraphToPolyData first, and for a surface then apply "
                "Delaunay 2D.",
    "vtkDataObject": "Convert it to an unstructured grid first."}


class Block(NamedTuple):
    #: Its place among data_sets_of the input.
    number: int
    data: Any
    #: By POINTS and CELLS.
    arrays: List[Arrays]


class Share(NamedTuple):
    """What a block adds to a Surface. Both are by POINTS and CELLS."""

    block: int
    sizes: Tuple[int, int]
    #: The block's own number of each point and of each face's cell; None if they are the same.
    ids: Tuple[Optional[np.ndarray], Optional[np.ndarray]]


class Surface(NamedTuple):
    source: Input
    #: By POINTS and CELLS, with a row for each point or face of the source.
    arrays: List[Arrays]
    shares: List[Share]

    def rows_by_block(self, place: int) -> Iterator[Tuple[int, int, np.ndarray]]:
        """The number of each block, its first row in `arrays`, and its own id for each row."""
        first = 0
        for share in self.shares:
            ids, size = share.ids[place], share.sizes[place]
            yield share.block, first, np.arange(size) if ids is None else ids
            first += size


def leaves_of(data: Any) -> List[Tuple[str, Any]]:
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
    return [each for _, each in leaves_of(data)]


def blocks_of(data: Any) -> List[Block]:
    if data is not None and (data.IsA("vtkUniformGridAMR") or data.IsA("vtkAMRDataObject")):
        raise ValueError("The portable plugin cannot join the levels of an AMR data set. Apply "
                         "Resample To Image first, or use the compiled plugin.")
    blocks = [Block(number, each, [arrays_of(each.GetPointData(), each.GetNumberOfPoints()),
                                   arrays_of(each.GetCellData(), each.GetNumberOfCells())])
              for number, each in enumerate(data_sets_of(data))]
    if not blocks:
        raise ValueError("The input is empty. Check the reader or filter that it comes from.")
    return blocks


def _with_surface(blocks: List[Block]) -> List[Block]:
    kept = [block for block in blocks if may_have_surface(block.data)]
    if not kept:
        raise ValueError(NO_SURFACE)
    return kept


def positions_of(data: Any) -> np.ndarray:
    if data.IsA("vtkPointSet"):
        return to_numpy(data.GetPoints().GetData())
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def _point_keys(block: Block) -> np.ndarray:
    return np.ascontiguousarray(positions_of(block.data), float).view("V24").ravel()


def with_field(blocks: List[Block], context: Context) -> List[Block]:
    """Those that have all the arrays of the field."""
    count, blocks = len(blocks), _with_surface(blocks)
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
                f"{lacking} of {count} blocks lack '{names[0]}', or have other components of "
                "it, and were left out. To analyse those, take them apart with Extract Block.")
    return kept


def surface_of(blocks: List[Block], context: Context) -> Surface:
    blocks = _with_surface(blocks)
    parts = [faces_of(block.data) for block in blocks]
    faces = join(parts)
    if not faces.types.any():
        raise ValueError(NO_SURFACE)
    source = Input(context)
    if (faces.solids is None and (faces.types == VTK_POLYGON).all()
            and (np.diff(faces.offsets) == 3).all()):
        source.set_mesh(faces.points, faces.nodes.reshape(-1, 3))
    else:
        source.set_faces(faces.points, faces.nodes, faces.offsets, faces.types, faces.solids)
    shares = [Share(block.number, (len(part.points), len(part.types)),
                    (part.point_ids, part.cell_ids)) for block, part in zip(blocks, parts)]
    arrays = [joined([block.arrays[place] for block in blocks],
                     [share.ids[place] for share in shares],
                     [share.sizes[place] for share in shares]) for place in (POINTS, CELLS)]
    for place in (POINTS, CELLS):
        offer(arrays[place], place, source)
    if faces.degrees is not None:
        source.add_array(DEGREES, CELLS, faces.degrees, role=AUXILIARY)
    surface = Surface(source, arrays, shares)
    if faces.solids is not None:
        # The faces of a solid follow each other, and share its values.
        source.add_array("FirstFaceOfSolid", CELLS, np.concatenate([
            first + np.searchsorted(ids, ids) for _, first, ids in surface.rows_by_block(CELLS)]),
            role=AUXILIARY)
    return surface
