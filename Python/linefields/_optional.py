"""The libraries that only some methods need, and their types for annotations."""

# mypy: disable-error-code="import"

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    # Where one is missing or has no stubs, its types are Any.
    from networkx import MultiGraph
    from pandas import DataFrame
    from pyvista import MultiBlock, PolyData
else:
    DataFrame = MultiBlock = MultiGraph = PolyData = Any

__all__ = ["DataFrame", "MultiBlock", "MultiGraph", "PolyData", "library"]


def library(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        name = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {name}, which cannot be imported ({error}). "
                          f"Run `pip install {name}`.", name=name) from error
