"""Loads the C library, and declares what its headers do."""

import ctypes
import platform
import sys
from ctypes import POINTER, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, Dict, List, Tuple

ABI_VERSION = 1
#: NumPy's codes of the numeric types, in the order of the header. Texts follow them.
TYPES = ["f8", "f4", "i8", "i4", "i2", "i1", "u8", "u4", "u2", "u1"]
POINTS, CELLS, STRUCTURE, FIELD_DATA = range(4)
PLAIN, SCALARS, VECTORS, TENSORS, AUXILIARY = range(5)
#: The array of field data that marks a saved line field.
LINE_FIELD_MARK = "DiscreteLineFieldVersion"
OK, BAD_INPUT, TOO_LARGE, NOT_CONVERGED, OUT_OF_MEMORY, ABORTED = range(6)


class View(ctypes.Structure):
    """An lf_array."""

    _fields_ = [("data", c_void_p), ("type", c_int), ("rows", c_int64), ("columns", c_int64),
                ("row_stride", c_int64), ("column_stride", c_int64)]


class Column(ctypes.Structure):
    """An lf_column."""

    _fields_ = [("table", c_char_p), ("place", c_int), ("name", c_char_p), ("values", View)]


#: An lf_progress that does not look at its last argument, as C allows.
Progress = ctypes.CFUNCTYPE(c_int, c_double)

_HANDLE, _MADE, _VIEW, _NUMBERS = c_void_p, POINTER(c_void_p), POINTER(View), POINTER(c_double)
#: The functions lf_complex_*, with their arguments between the context and what they make.
_OF_COMPLEXES: Dict[str, List[Any]] = {
    "from_walks": [c_int64, _VIEW, _VIEW, _VIEW],
    "from_polygons": [c_int64, _VIEW, _VIEW],
    "place": [_HANDLE, _VIEW, _VIEW, _VIEW],
    "line_field": [_HANDLE, _VIEW, _VIEW, c_int64],
    "vector_field": [_HANDLE, _VIEW, _VIEW],
    "coarsen": [_HANDLE, _VIEW, c_double],
    "cancel_vertex": [_HANDLE, c_int64, c_int64, c_int],
    **dict.fromkeys(["forman_gradient", "find_edges"], [_HANDLE, _VIEW]),
    **dict.fromkeys(["path_from", "merge_faces"], [_HANDLE, c_int64]),
    **dict.fromkeys(["path_to", "region_between", "cancel_edge_and_vertex",
                     "cancel_edge_and_face"], [_HANDLE, c_int64, c_int64]),
    **dict.fromkeys(["cells", "matching", "topological_graph", "decomposition", "polygons",
                     "cell_map", "reduction", "fill_boundary", "dual", "radial",
                     "vector_field_of"], [_HANDLE])}
_SIGNATURES: Dict[str, Tuple[Any, List[Any]]] = {
    "version": (c_char_p, []),
    "set_numbers": (c_int, [_HANDLE, c_char_p, _NUMBERS, c_size_t]),
    "set_text": (c_int, [_HANDLE, c_char_p, c_char_p]),
    "error": (c_char_p, [_HANDLE]),
    "warning": (c_char_p, [_HANDLE, c_size_t]),
    "set_progress": (None, [_HANDLE, Progress, c_void_p]),
    "input_set_mesh": (c_int, [_HANDLE] * 2 + [_VIEW] * 2),
    "input_set_faces": (c_int, [_HANDLE] * 2 + [_VIEW] * 5),
    "input_set_image": (c_int, [_HANDLE] * 2 + [c_int64] * 2 + [_NUMBERS] * 2),
    "input_add_array": (c_int, [_HANDLE] * 2 + [c_char_p, c_int, c_int, _VIEW, POINTER(c_char_p)]),
    "result_get": (c_int, [_HANDLE, c_size_t, POINTER(Column)]),
    "result_release": (None, [_HANDLE, c_size_t]),
    "eigenlines": (c_int, [_HANDLE, _HANDLE, _VIEW, _MADE]),
    "tracker_add": (c_int, [_HANDLE, _HANDLE, c_double, _HANDLE]),
    "tracker_add_part": (c_int, [_HANDLE, _HANDLE, c_double, _HANDLE, c_uint64, c_int, _VIEW]),
    "tracks_at": (c_int, [_HANDLE, _HANDLE, c_int64, _MADE]),
    "region_table": (c_int, [_HANDLE, _HANDLE, c_char_p, _VIEW, _MADE]),
    "example": (c_int, [_HANDLE, _MADE]),
    "dxf": (c_int, [_HANDLE, _HANDLE, POINTER(c_char_p), _MADE]),
    **{name: (c_int, [_HANDLE, _HANDLE, _MADE]) for name in [
        "choose_arrays", "field_read", "topology", "degenerate_points", "layout", "curvature",
        "principal_directions", "simplify", "line_field", "tracks", "tracker_points", "load_paths",
        "panel_mesh"]},
    **{f"{kind}_is_current": (c_int, [_HANDLE, _HANDLE]) for kind in ["field", "tracker"]},
    **{f"{kind}_new": (_HANDLE, []) for kind in ["context", "input", "tracker"]},
    **{f"{kind}_free": (None, [_HANDLE]) for kind in [
        "context", "input", "tracker", "field", "result", "complex"]},
    **{f"complex_{name}": (c_int, [_HANDLE, *own, _MADE]) for name, own in _OF_COMPLEXES.items()},
}


def _load() -> Dict[str, Any]:
    file_name = {"win32": "linefields.dll", "darwin": "liblinefields.dylib"}
    path = Path(__file__).resolve().with_name(file_name.get(sys.platform, "liblinefields.so"))
    cure = "Build it on this machine: 'pip install .' or './run package' in the sources."
    try:
        library = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"This copy of linefields has no library that runs on {platform.system()}"
                          f" {platform.machine()} ({error}). {cure}") from None
    if library.lf_abi_version() != ABI_VERSION or not all(
            hasattr(library, "lf_" + name) for name in _SIGNATURES):
        raise ImportError(f"{path} belongs to another release of linefields. {cure}")
    found = {}
    for name, (result, arguments) in _SIGNATURES.items():
        found[name] = getattr(library, "lf_" + name)
        found[name].restype, found[name].argtypes = result, arguments
    return found


#: By their names without `lf_`.
functions = _load()
version: str = functions["version"]().decode()
