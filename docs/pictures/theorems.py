"""The picture that the example of the paper's theorems draws."""

import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

with tempfile.TemporaryDirectory() as folder:
    # Not in this process, since ParaView sets Matplotlib up in its own way.
    subprocess.run(["/usr/bin/python3", "-B", ROOT / "Examples/NumPy/paper.py"], check=True,
                   cwd=folder, env={**os.environ, "MPLBACKEND": "agg"})
    subprocess.run(["convert", "paper.png", "+dither", "-colors", "128", "-strip",
                    ROOT / "docs/images/paper-theorems.png"], check=True, cwd=folder)
