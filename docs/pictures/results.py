"""The picture that the example of a grey movie draws. It needs the Python that has pandas."""

import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

with tempfile.TemporaryDirectory() as folder:
    done = subprocess.run(
        [ROOT / "Testing/Ecosystem/python.sh", ROOT / "Examples/NumPy/tracks.py"], cwd=folder)
    # 77 tells that there is no such Python. The picture then stays.
    if done.returncode != 77:
        done.check_returncode()
        subprocess.run(["convert", Path(folder, "tracks.png"), "+dither", "-colors", "200",
                        "-strip", ROOT / "docs/images/results.png"], check=True)
