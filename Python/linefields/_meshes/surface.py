"""From the blocks of any input to one input of the library, with their arrays."""

from typing import Iterator, List, NamedTuple, Optional, Tuple

import numpy as np

from .._assembly import sources_of
from .._handles import Context, Input, Tables
from .._library import AUXILIARY, CELLS, POINTS, STRUCTURE
from .arrays import Arrays, fits, joined, mapped, offer
from .block import Block
from .cells import DEGREES, POLYGON, Faces, join, row_keys
from .faces import faces_of

NO_SURFACE = ("The input has no polygons or solids, only points, lines or hidden cells. Make a "
              "surface of points first, for example with Delaunay 2D. If Resample To Image has "
              "hidden the cells, give it 1 sample across a flat mesh.")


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

    def ids_among(self, blocks: List[Block], place: int) -> Optional[np.ndarray]:
        """For each row, its number if those of `blocks` are counted through. None if the same."""
        if [(share.block, share.ids[place] is None) for share in self.shares] == [
                (block.number, True) for block in blocks]:
            return None
        firsts = np.cumsum([0] + [block.sizes[place] for block in blocks])
        first_of = {block.number: first for block, first in zip(blocks, firsts)}
        return np.concatenate([first_of[number] + ids
                               for number, _, ids in self.rows_by_block(place)])


def _with_surface(blocks: List[Block]) -> List[Block]:
    kept = [block for block in blocks if block.may_have_surface()]
    if not kept:
        raise ValueError(NO_SURFACE)
    return kept


def chosen_arrays(context: Context, source: Input) -> Tuple[int, List[str]]:
    """The place and the names of those that make up the field."""
    told = len(context.warnings)
    chosen = context.compute("choose_arrays", source)["Reading"]
    # Reading the field gives the same warnings again.
    del context.warnings[told:]
    return (POINTS if chosen[STRUCTURE, "FieldAssociation"][0] == "POINTS" else CELLS,
            chosen[STRUCTURE, "FieldArray"].tolist())


def with_field(blocks: List[Block], context: Context) -> List[Block]:
    """Those that have all the arrays of the field."""
    count, blocks = len(blocks), _with_surface(blocks)
    if len(blocks) == 1:
        return blocks
    # Where blocks disagree on an array's components, the largest one decides.
    models: List[Arrays] = [{}, {}]
    for block in sorted(blocks, key=lambda block: -block.sizes[CELLS]):
        for place in (POINTS, CELLS):
            for name, array in block.arrays[place].items():
                models[place].setdefault(name, array)
    catalog = Input(context)
    for place in (POINTS, CELLS):
        offer(models[place], place, catalog)
    place, names = chosen_arrays(context, catalog)
    has_field = [all(name in block.arrays[place]
                     and fits(block.arrays[place][name], models[place][name]) for name in names)
                 for block in blocks]
    kept = [block for block, has in zip(blocks, has_field) if has]
    if not kept:
        raise ValueError(f"No block has all the components that go with '{names[0]}'. Set Field to "
                         "another array.")
    if len(kept) < len(blocks):
        # Side sets and the like only repeat a part of the mesh.
        known = np.concatenate([row_keys(block.positions()) for block in kept])
        lacking = sum(not np.isin(row_keys(block.positions()), known).all()
                      for block, has in zip(blocks, has_field) if not has)
        if lacking:
            context.warnings.append(
                f"{lacking} of {count} blocks lack '{names[0]}', or have other components of "
                "it, and were left out. To analyse those, take them apart with Extract Block.")
    return kept


def _set_directly(block: Block, source: Input) -> bool:
    """An image or a mesh of triangles needs no list of faces. False for any other block."""
    if block.has_ghost_array():
        return False
    if (image := block.image()) is not None:
        source.set_image(*image)
    elif block.triangles is not None:
        source.set_mesh(block.positions(), block.triangles)
    else:
        return False
    return True


def _set_faces(blocks: List[Block], source: Input) -> Tuple[List[Share], Faces]:
    parts = [faces_of(block) for block in blocks]
    faces = join(parts)
    if not faces.types.any():
        raise ValueError(NO_SURFACE)
    if (faces.solids is None and len(faces.nodes) == 3 * len(faces.types)
            and (faces.types == POLYGON).all() and (np.diff(faces.offsets) == 3).all()):
        source.set_mesh(faces.points, faces.nodes.reshape(-1, 3))
    else:
        source.set_faces(faces.points, faces.nodes, faces.offsets, faces.types, faces.solids)
    return [Share(block.number, (len(part.points), len(part.types)),
                  (part.point_ids, part.cell_ids)) for block, part in zip(blocks, parts)], faces


def surface_of(blocks: List[Block], context: Context, offers_arrays: bool = True) -> Surface:
    """Without `offers_arrays`, the library is told of none that might be a field."""
    blocks, source = _with_surface(blocks), Input(context)
    if len(blocks) == 1 and _set_directly(blocks[0], source):
        shares, faces = [Share(blocks[0].number, blocks[0].sizes, (None, None))], None
    else:
        shares, faces = _set_faces(blocks, source)
    arrays = [joined([block.arrays[place] for block in blocks],
                     [share.ids[place] for share in shares],
                     [share.sizes[place] for share in shares]) for place in (POINTS, CELLS)]
    for place in (POINTS, CELLS) if offers_arrays else ():
        offer(arrays[place], place, source)
    surface = Surface(source, arrays, shares)
    if faces is not None and faces.degrees is not None:
        source.add_array(DEGREES, CELLS, faces.degrees, role=AUXILIARY)
    if faces is not None and faces.solids is not None:
        # The faces of a solid follow each other, and share its values.
        source.add_array("FirstFaceOfSolid", CELLS, np.concatenate([
            first + np.searchsorted(ids, ids) for _, first, ids in surface.rows_by_block(CELLS)]),
            role=AUXILIARY)
    return surface


def carried(tables: Tables, name: str, arrays: List[Arrays]) -> List[Arrays]:
    """The arrays of a Surface at the points and the cells of a table, as far as it carries them."""
    size = next((len(array.values) for array in arrays[POINTS].values()), 0)
    sources, cells = sources_of(tables, name, (size,)), tables[name].get((STRUCTURE, "InputCells"))
    return [{} if sources is None else mapped(arrays[POINTS], sources.interpolate),
            {} if cells is None else mapped(arrays[CELLS], lambda each: each.take(cells, axis=0))]
