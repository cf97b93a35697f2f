"""Lets pip build the package linefields (PEP 517): CMake lays it out, and this makes a wheel of it.

It needs nothing from an index, so an install works offline too. As a script, it packs what has been
built already: build_backend.py PACKAGE_FOLDER OUTPUT_FOLDER [PLATFORM].
"""

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import List, Optional

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"^  VERSION (\S+)$", (ROOT / "CMakeLists.txt").read_text("utf-8"), re.M)[0]
NAME = f"linefields-{VERSION}"
LIBRARIES = {"win": "linefields.dll", "mac": "liblinefields.dylib"}
SOURCES = ["CInterface", "CMake", "CMakeLists.txt", "Core", "LICENSE", "Plugin", "Portable",
           "Python", "README.md", "docs", "pyproject.toml"]


def _metadata() -> bytes:
    return (f"Metadata-Version: 2.1\nName: linefields\nVersion: {VERSION}\n"
            "Summary: The topology of tensor, direction and angle fields on surfaces\n"
            "License: BSD-3-Clause\nRequires-Python: >=3.8\nRequires-Dist: numpy>=1.20\n"
            "Description-Content-Type: text/markdown\n\n"
            ).encode() + (ROOT / "docs/numpy.md").read_bytes()


def pack(package: Path, folder: Path, platform: str = sysconfig.get_platform()) -> str:
    """Returns the wheel's name. It serves every Python 3, since the library calls none."""
    tag = "py3-none-" + re.sub(r"[-.]", "_", platform)
    paths = [*sorted(package.glob("*.py")), package / "py.typed",
             package / LIBRARIES.get(platform[:3], "liblinefields.so")]
    files = {f"linefields/{path.name}": path.read_bytes() for path in paths}
    info = f"{NAME}.dist-info"
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: linefields\nRoot-Is-Purelib: false\nTag: {tag}\n").encode()
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(data)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = f"{NAME}-{tag}.whl"
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def get_requires_for_build_wheel(config_settings: object = None) -> List[str]:
    return [] if shutil.which("cmake") else ["cmake>=3.21"]


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: Optional[str] = None) -> str:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    switches = [f"-DDLF_{name}=OFF" for name in ["BUILD_FILTERS", "BUILD_TESTING", "USE_OPENMP"]]
    with tempfile.TemporaryDirectory() as build:
        for arguments in (
                ["-S", str(ROOT), "-B", build, *switches,
                 *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                ["--build", build, "--config", "Release", "--parallel", jobs]):
            if subprocess.run(["cmake", *arguments]).returncode != 0:
                sys.exit("linefields could not be compiled. It needs a C++17 compiler, CMake 3.21 "
                         "and Eigen 3.3. On Debian: apt-get install g++ make cmake libeigen3-dev")
        return pack(Path(build, "lib/python3/dist-packages/linefields"), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{NAME}/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        metadata = _metadata()
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[2], pack(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:])))
