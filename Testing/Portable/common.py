"""What the tests of the portable plugin share. They get its folder as $DLF_PORTABLE.

$DLF_REFERENCE names what record.py has saved of the compiled plugin, perhaps in another ParaView.
"""

import os
import sys
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path.append(str(ROOT / "Testing/Gui"))

FILTERS = ["LineFieldTopology", "SimplifiedTopology", "DegeneratePoints", "Eigenlines",
           "LineFieldLayout", "CurvatureTensor", "PrincipalDirections", "DiscreteLineField",
           "SimplifyTensorField", "TrackDegeneratePoints", "LoadPaths", "PanelMesh"]
FILES = {"plate": ROOT / "Examples/data/ccx_biaxial.vtu"}
OUTSIDE_FILES = {"dome": "surfaces/psl_dome.vtp", "notch": "originals/notch.vtk",
                 "moose": "originals/moose_asr.e"}
if os.environ.get("DLF_DATA"):
    FILES |= {name: Path(os.environ["DLF_DATA"]) / path for name, path in OUTSIDE_FILES.items()}
#: Arrays of the Exodus file with 2 components, to which the reader of ParaView 6.1 adds a third.
PADDED = (" disp", " stress_x", " ASR_strain_x")


def plugin():
    return str(Path(os.environ["DLF_PORTABLE"]) / "DiscreteLineFieldsPortable.py")


def load(path):
    """By case, and then by port and name."""
    cases = {}
    with np.load(path) as saved:
        for key in saved:
            case, port, name = key.split("|", 2)
            if not name.endswith(PADDED):
                cases.setdefault(case, {})[port, name] = saved[key]
            elif not name.startswith("about"):
                cases.setdefault(case, {})[port, name] = saved[key][:, :2]
    return cases


def reference():
    return load(os.environ["DLF_REFERENCE"])


def differences(expected, found):
    """The keys whose values are not the same to the bit. Colours may differ by rounding."""
    def is_same(key):
        if key not in expected or key not in found:
            return False
        a, b = expected[key], found[key]
        if a.dtype.kind == "U" or a.shape != b.shape:
            return a.dtype.kind == b.dtype.kind and np.array_equal(a, b)
        if key[0].startswith("look"):
            return np.allclose(a, b)
        return a.dtype == b.dtype and np.array_equal(a, b, equal_nan=a.dtype.kind == "f")

    return sorted(key for key in {*expected, *found} if not is_same(key))
