"""DiscreteLineFields for any ParaView. Load this file from Tools > Manage Plugins.

It needs the folder that it came in. docs/portable.md says what it can and cannot do.
"""

import importlib
import importlib.util
import sys
from pathlib import Path

paraview_plugin_name = "DiscreteLineFieldsPortable"

# Not through sys.path, so that this copy of linefields meets no other.
_CODE = Path(__file__).resolve().with_name("linefields_paraview")
if _CODE.name not in sys.modules:
    _spec = importlib.util.spec_from_file_location(_CODE.name, _CODE / "__init__.py")
    if _spec is None or not _CODE.is_dir():
        raise ImportError(f"{_CODE} is missing. Unpack the whole folder, and load this file there.")
    sys.modules[_CODE.name] = importlib.util.module_from_spec(_spec)
_plugin = importlib.import_module(_CODE.name + ".plugin")

paraview_plugin_version = _plugin.VERSION
globals().update(_plugin.load(__name__))
