"""The picture that the example for NumPy draws."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Not in this process, since ParaView sets Matplotlib up in its own way.
subprocess.run(["/usr/bin/python3", "-B", ROOT / "Examples/NumPy/defects.py"], check=True,
               cwd=ROOT / "docs/images", env={**os.environ, "MPLBACKEND": "agg"})
subprocess.run(["mogrify", "+dither", "-colors", "200", "-strip", "defects.png"],
               check=True, cwd=ROOT / "docs/images")
