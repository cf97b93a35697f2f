"""Lets pip build the package linefields (PEP 517): CMake lays it out, and this makes a wheel of it.

It needs nothing from an index, so an install works offline too. As a script, it packs what has been
built already: build_backend.py PACKAGE_FOLDER OUTPUT_FOLDER [GLIBC]. Given a version of glibc, it
refuses a library that would not load with that one.
"""

import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import struct
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import List, Optional, Tuple

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"^  VERSION (\S+)$", (ROOT / "CMakeLists.txt").read_text("utf-8"), re.M)[0]
NAME = f"linefields-{VERSION}"
LEAST_CMAKE = "3.21"
LIBRARIES = ["liblinefields.so", "liblinefields.dylib", "linefields.dll"]
GLIBC_FILES = r"lib(c|m|dl|rt|pthread)\.so\.\d|ld-linux.*"
SOURCES = ["CITATION.cff", "CInterface", "CMake", "CMakeLists.txt", "Core", "LICENSE", "Plugin",
           "Portable", "Python", "README.md", "docs", "pyproject.toml"]


def _metadata() -> bytes:
    return (f"Metadata-Version: 2.2\nName: linefields\nVersion: {VERSION}\n"
            "Summary: The topology of tensor, direction and angle fields on surfaces\n"
            "License: BSD-3-Clause\nRequires-Python: >=3.8\nRequires-Dist: numpy>=1.20\n"
            "Description-Content-Type: text/markdown\n\n"
            ).encode() + (ROOT / "docs/numpy.md").read_bytes()


def _numbers(version: str) -> Tuple[int, ...]:
    return tuple(map(int, version.split(".")))


def _elf_platform(library: Path, glibc: Optional[str]) -> str:
    """manylinux, if the library needs nothing but glibc; otherwise just this kind of machine."""
    listing = ""
    if shutil.which("readelf"):
        listing = subprocess.check_output(
            ["readelf", "--wide", "--file-header", "--dynamic", "--version-info", str(library)],
            env={**os.environ, "LC_ALL": "C"}).decode(errors="replace")
    versions = re.findall(r"Name: (\S+) +Flags: .* Version:", listing)
    releases = [name[6:] for name in versions if re.fullmatch(r"GLIBC_[\d.]+", name)]
    others = [name for name in versions if name[6:] not in releases]
    others += [name for name in re.findall(r"\(NEEDED\).*\[(.*)\]", listing)
               if not re.fullmatch(GLIBC_FILES, name)]
    machine = re.findall(r"ELF64(?s:.*)little endian(?s:.*)Machine:.*(X86-64|AArch64)", listing)
    if others or not releases or not machine:
        if glibc:
            sys.exit(f"{library} needs more than glibc {glibc}: {', '.join(others)}." if others else
                     f"Cannot tell which glibc {library} needs. That takes readelf, from binutils, "
                     "and a library for x86-64 or AArch64 that is linked to glibc.")
        return re.sub(r"[-.]", "_", sysconfig.get_platform())
    # 2.17 is the oldest that has a tag on both processors.
    newest = max(["2.17", *releases], key=_numbers)
    if glibc and _numbers(newest) > _numbers(glibc):
        sys.exit(f"{library} needs glibc {newest}, and so would not load with {glibc}.")
    processor = machine[0].lower().replace("-", "_")
    tag = f"manylinux_2_{_numbers(newest)[1]}_{processor}"
    # Before version 20.3, pip knows only the second name.
    return f"{tag}.manylinux2014_{processor}" if newest == "2.17" else tag


def _mach_o_platform(data: bytes) -> str:
    """Python's own platform would name the systems that Python was built for."""
    magic, cpu, _, _, commands = struct.unpack_from("<5I", data)
    if magic != 0xFEEDFACF:
        sys.exit("Build the library for one processor: leave out CMAKE_OSX_ARCHITECTURES.")
    processor = {0x1000007: "x86_64", 0x100000C: "arm64"}[cpu]
    offset = 32
    for _ in range(commands):
        command, size = struct.unpack_from("<2I", data, offset)
        if command == 0x32:  # LC_BUILD_VERSION
            minor, major = struct.unpack_from("<xBH", data, offset + 12)
            # From macOS 11 on, a tag cannot name a minor version.
            release = f"10_{minor}" if major == 10 else f"{major + (minor > 0)}_0"
            return f"macosx_{release}_{processor}"
        offset += size
    sys.exit("Build the library with MACOSX_DEPLOYMENT_TARGET=10.14 or later.")


def platform_of(library: Path, glibc: Optional[str] = None) -> str:
    """The wheel's platform tag, read from the library. Several tags are joined by dots."""
    if library.suffix == ".so":
        return _elf_platform(library, glibc)
    data = library.read_bytes()
    if library.suffix == ".dylib":
        return _mach_o_platform(data)
    (header,) = struct.unpack_from("<I", data, 0x3C)
    (machine,) = struct.unpack_from("<H", data, header + 4)
    return {0x8664: "win_amd64", 0xAA64: "win_arm64", 0x14C: "win32"}[machine]


def pack(package: Path, folder: Path, glibc: Optional[str] = None) -> str:
    """Returns the wheel's name. It serves every Python 3, since the library calls none."""
    (library,) = (package / name for name in LIBRARIES if (package / name).exists())
    platform = platform_of(library, glibc)
    paths = [*sorted(package.rglob("*.py")), package / "py.typed", library]
    files = {f"linefields/{path.relative_to(package).as_posix()}": path.read_bytes()
             for path in paths}
    info = f"{NAME}.dist-info"
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/NOTICE"] = (package / "NOTICE").read_bytes()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = (
        "Wheel-Version: 1.0\nGenerator: linefields\nRoot-Is-Purelib: false\n"
        + "".join(f"Tag: py3-none-{tag}\n" for tag in platform.split("."))).encode()
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(data)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = f"{NAME}-py3-none-{platform}.whl"
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def _has_cmake() -> bool:
    """False for an old one too, and for one from pip, whose module an isolated build cannot see."""
    if not shutil.which("cmake"):
        return False
    told = subprocess.run(["cmake", "--version"], capture_output=True, errors="replace").stdout
    version = re.search(r"version (\d+\.\d+)", told)
    return version is not None and _numbers(version[1]) >= _numbers(LEAST_CMAKE)


def get_requires_for_build_wheel(config_settings: object = None) -> List[str]:
    return [] if _has_cmake() else [f"cmake>={LEAST_CMAKE}"]


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: Optional[str] = None) -> str:
    sys.exit("linefields has a compiled library, so it cannot be installed with -e. Run `pip "
             "install .` again after each change, or run `./run build` and put "
             "build/lib/python3/dist-packages on PYTHONPATH.")


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: Optional[str] = None) -> str:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    switches = ["-DDLF_BUILD_FILTERS=OFF", "-DDLF_BUILD_TESTING=OFF"]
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
