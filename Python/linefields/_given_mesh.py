"""A mesh of PyVista, VTK or meshio as the argument of a function.

The library gets its surface, but the user counts the mesh's own points and cells, through all of
its blocks. This goes from one numbering to the other.
"""

from __future__ import annotations

import copy
import re
from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, Optional, Sequence, Tuple

import numpy as np

from ._assembly import sources_of
from ._carried import Carried, Interpolated
from ._handles import Context, Handle, Table, Tables
from ._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS, STRUCTURE
from ._meshes.arrays import Arrays, joined, offer
from ._meshes.block import Block, positions_of
from ._meshes.changed_rows import CHANGE, write_simplified
from ._meshes.kinds import is_vtk
from ._meshes.matching import is_matching, matching_of
from ._meshes.meshio_blocks import MeshioBlock
from ._meshes.steps import Steps
from ._meshes.surface import Surface, carried, surface_of, with_field
from ._wording import camel_case, snake_case

#: What a message of _meshes says to users of ParaView, and what helps here in its place.
CURES = {
    r"Apply Hyper Tree Grid To Unstructured Grid first": "Convert it to an unstructured grid first",
    r"Apply Table To Points first, and for a surface then Delaunay 2D|Convert it with "
    r"vtkGraphToPolyData first, and for a surface then apply Delaunay 2D":
        "Make a surface of its points first, for example with pyvista.PolyData(xyz).delaunay_2d()",
    r"with Delaunay 2D\. If Resample To Image has .*": "with PyVista's delaunay_2d().",
    r"The portable plugin cannot join the levels of an AMR data set\..*":
        "The levels of an AMR data set cannot be joined. Sample it on one grid first.",
    r"Check the reader or filter that it comes from": "Give a mesh that has points and cells",
    r"Set Field to": "Set field to",
    r"take them apart with Extract Block": "give each block by itself",
    r"Apply Merge Blocks or Extract Block first": "Give one of them",
    r"Apply Discrete Line Field first, or choose another FieldType":
        "Call discrete_line_field first, or choose another field_type",
    r"the output of Discrete Line Field": "the result of discrete_line_field",
    r"Apply Tetrahedralize or Extract Surface first":
        "Split it first, for example with PyVista's triangulate()",
    r"Repair the file(, or export it again)?": "Repair the mesh",
    r"Repair that step, or leave it out with Extract Time Steps":
        "Repair that step, or leave it out",
    r" with Extract Time Steps\. If they come from Resample To Image .*": ".",
    r"Select the output Regions of a topology, .*":
        "Give the regions of a topology, or the patches of a layout.",
}


def with_own_cures(message: str) -> str:
    for cure, own in CURES.items():
        message = re.sub(cure, own, message)
    return message


@contextmanager
def reworded(context: Context) -> Iterator[None]:
    """For a call into _meshes."""
    before = len(context.warnings)
    try:
        yield
    except ValueError as error:
        error.args = (with_own_cures(str(error)),)
        raise
    finally:
        context.warnings[before:] = map(with_own_cures, context.warnings[before:])


class GivenMesh:
    #: Set by `read`.
    surface: Surface

    def __init__(self, data: Any, context: Context, may_be_empty: bool = False) -> None:
        self._context = context
        self.data = getattr(data, "VTKObject", data)
        self.blocks: List[Block]
        if is_vtk(self.data):
            from ._meshes.vtk_blocks import all_blocks_of, blocks_of
            with reworded(context):
                self.blocks = (all_blocks_of if may_be_empty else blocks_of)(self.data)
        else:
            self.blocks = [MeshioBlock(self.data)]
        #: By POINTS and CELLS.
        self.sizes = [sum(block.sizes[place] for block in self.blocks) for place in (POINTS, CELLS)]

    def positions(self) -> np.ndarray:
        return positions_of(self.blocks)

    def field_data(self) -> Arrays:
        if not is_vtk(self.data):
            return {}
        from ._meshes.vtk_blocks import field_data_of
        return field_data_of(self.data)

    def arrays(self, place: int, names: Optional[Sequence[str]] = None) -> Arrays:
        """With a row for each of its points or cells. Where a block lacks one, it is NaN or 0."""
        parts = [{name: array for name, array in block.arrays[place].items()
                  if names is None or name in names} for block in self.blocks]
        return joined(parts, [None] * len(parts), [block.sizes[place] for block in self.blocks])

    def named(self, name: str, option: str, places: Sequence[int]) -> Tuple[int, np.ndarray]:
        """The place and the values of an array, from the first of the places that has it."""
        for place in places:
            if array := self.arrays(place, [name]).get(name):
                return place, self._as_given(name, place, array.values)
        names = [each for place in places for block in self.blocks for each in block.arrays[place]]
        raise ValueError(f"The mesh has no array {name!r}. Give {option} the values themselves"
                         + (f", or one of the names {[*dict.fromkeys(names)]}." if names else "."))

    def _as_given(self, name: str, place: int, values: np.ndarray) -> np.ndarray:
        """A scalar has one axis. Booleans, which the blocks hold as bytes, are booleans again."""
        if values.dtype == np.uint8 and any(block.is_boolean(place, name) for block in self.blocks):
            values = values.astype(bool)
        return values[:, 0] if values.shape[1] == 1 else values

    def name_as_filters_do(self, place: int, names: Sequence[str]) -> None:
        """For arrays that the library looks for, which `to_pyvista()` has named in snake case."""
        for arrays in (block.arrays[place] for block in self.blocks):
            for name in [name for name in arrays if name in names]:
                arrays[camel_case(name)] = arrays.pop(name)

    def read(self, field_type: Optional[str] = None) -> None:
        """Makes the surface. Given a `field_type`, the field is among the mesh's own arrays."""
        mark = self.field_data().get(snake_case(LINE_FIELD_MARK))
        with reworded(self._context):
            if field_type is None:
                self.surface = surface_of(self.blocks, self._context, offers_arrays=False)
            elif is_matching(self.blocks, field_type) or (field_type == "auto" and mark):
                self.name_as_filters_do(POINTS, ["is_exit", "eigenvalue"] if mark else [])
                self.name_as_filters_do(CELLS, ["center"] if mark else [])
                self.surface = matching_of(self.blocks, self._context)
                offer({LINE_FIELD_MARK: mark} if mark else {}, FIELD_DATA, self.surface.source)
            else:
                self.surface = surface_of(with_field(self.blocks, self._context), self._context)

    def ids(self, place: int) -> Optional[np.ndarray]:
        """The mesh's number of each point or face of the surface; None if they are the same."""
        return self.surface.ids_among(self.blocks, place)

    def on_surface(self, values: np.ndarray, place: int) -> np.ndarray:
        ids = self.ids(place)
        return values if ids is None else values[ids]

    def carry(self, tables: Tables) -> Dict[str, Carried]:
        """The mesh's arrays on each table. The tables then count as the mesh does."""
        ids, arrays, found = self.ids(POINTS), self.surface.arrays, {}
        for name, table in tables.items():
            sources = sources_of(tables, name, (self.sizes[POINTS],))
            if sources is None:
                continue
            if ids is None and 2 * len(table[STRUCTURE, "Positions"]) > self.sizes[POINTS]:
                _, on_cells = carried(tables, name, [{}, arrays[CELLS]])
                whole = self.as_carried(arrays[POINTS], on_cells)
                found[name] = whole._replace(point_data=Interpolated(sources, whole.point_data))
            else:
                found[name] = self.as_carried(*carried(tables, name, arrays))
        for name, table in tables.items():
            if ids is not None:
                _renumber(table, ["Corners"] if name == "Centers" else ["Copies", "BlendPoints"],
                          ids, self.sizes[POINTS])
            if (STRUCTURE, "InputCells") in table and (cells := self.ids(CELLS)) is not None:
                _renumber(table, ["InputCells"], cells, self.sizes[CELLS])
        return found

    def as_carried(self, on_points: Arrays, on_cells: Arrays) -> Carried:
        return Carried(self._plain(on_points, POINTS), self._plain(on_cells, CELLS), {
            name: array.components for name, array in {**on_cells, **on_points}.items()
            if any(array.components)})

    def _plain(self, arrays: Arrays, place: int) -> Dict[str, np.ndarray]:
        return {name: self._as_given(name, place, array.values) for name, array in arrays.items()}

    def simplified(self, field: Handle, tables: Tables) -> Tuple[Any, Dict[str, np.ndarray]]:
        """A copy with what lf_simplify gave, and of that TensorChange and the field's arrays."""
        if not is_vtk(self.data):
            twin = copy.deepcopy(self.data)
        elif hasattr(self.data, "copy"):
            twin = self.data.copy(deep=True)
        else:
            twin = self.data.NewInstance()
            twin.DeepCopy(self.data)
        place, names = write_simplified(
            self._context, field, tables, self.surface, GivenMesh(twin, self._context).blocks)
        changed = GivenMesh(twin, self._context)
        return twin, changed._plain(changed.arrays(place, [CHANGE, *names]), place)


def _renumber(table: Table, names: Sequence[str], ids: np.ndarray, size: int,
              rows: slice = slice(None)) -> None:
    """The numbers past `ids` stand for the centres of quads, and come to follow `size`."""
    for name in names:
        if (STRUCTURE, name) in table:
            own = table[STRUCTURE, name][rows]
            own[:] = np.where(own < len(ids), ids.take(own, mode="clip"), own + (size - len(ids)))


class MeshSteps:
    """The steps of `track`, if they are meshes."""

    def __init__(self, context: Context, tracker: Handle) -> None:
        self._context, self._steps = context, Steps(tracker)
        #: For each step, as GivenMesh.ids gives them.
        self._ids: List[Optional[np.ndarray]] = []

    def add(self, time: float, mesh: GivenMesh) -> None:
        self._steps.add(self._context, time, mesh.blocks, mesh.surface)
        ids, last = mesh.ids(POINTS), self._ids[-1] if self._ids else None
        # Most steps have the same, which are then kept once.
        is_same = ids is not None and last is not None and np.array_equal(ids, last)
        self._ids.append(last if is_same else ids)

    def carry(self, tables: Tables, last: GivenMesh) -> Dict[str, Carried]:
        """As GivenMesh.carry does, with the values of each step."""
        size = last.sizes[POINTS]
        rows = [self._context.compute("tracks_at", self._steps.tracker, step)["Points"][
            STRUCTURE, "Copies"] for step in range(len(self._ids))]
        sizes = [len(each) for each in rows]
        for ids, end, count in zip(self._ids, np.cumsum(sizes), sizes):
            if ids is not None:
                _renumber(tables["Points"], ["BlendPoints"], ids, size, slice(end - count, end))
        if "Centers" in tables and self._ids[-1] is not None:
            _renumber(tables["Centers"], ["Corners"], self._ids[-1], size)
        return {"Points": last.as_carried(joined(self._steps.arrays, rows, sizes), {})}
