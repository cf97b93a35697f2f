"""Holds Core to Testing/Data/released_headers.txt.

As a script, it checks that each header is either released or internal. `add_probes` writes a CMake
target that compiles only if each released header still declares its names.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIST = "Testing/Data/released_headers.txt"
MARK = "Internal to Core"

# Each header comes first in a file of its own, so that no other can supply what it lacks.
TARGET = """
file(GLOB probes probes/*.cpp)
add_library(probes OBJECT ${probes})
target_link_libraries(probes PRIVATE DiscreteLineFields::Core)
target_compile_options(probes PRIVATE -O0)
target_precompile_headers(probes PRIVATE <Eigen/Geometry>)
"""


def released(root=ROOT):
    """By the path of each header, its names, and by each name its members, over all releases."""
    headers = {}
    for path, names in re.findall(r"^(Core/\S+)(.*(?:\n .*)*)", (root / LIST).read_text(), re.M):
        known = headers.setdefault(path, {})
        for name, members in re.findall(r"([\w:]+)(?:\{([^}]*)\})?", names):
            known.setdefault(name, set()).update(members.split())
    return headers


def forwards(root):
    """By each old path that the build generates, the headers that it includes."""
    with tempfile.TemporaryDirectory() as build:
        subprocess.run(["cmake", f"-DPROJECT_SOURCE_DIR={root}", f"-DPROJECT_BINARY_DIR={build}",
                        "-P", root / "CMake/MovedHeaders.cmake"], check=True)
        folder = Path(build, "MovedHeaders")
        return {path.relative_to(folder).as_posix():
                re.findall(r'#include ["<](Core/[^">]+)', path.read_text())
                for path in folder.rglob("*.h")}


def faults(root=ROOT):
    """A sentence for each header whose promise to users is unstated or broken."""
    headers = {path.relative_to(root).as_posix(): path for path in (root / "Core").rglob("*.h")}
    moved = forwards(root)
    promised, waiting = set(), list(released(root))
    while waiting:
        path = waiting.pop()
        if path not in promised:
            promised.add(path)
            waiting += moved.get(path, [])
    for path in sorted(promised - set(headers) - set(moved)):
        yield f"{path} was released and is gone. Forward it in CMake/MovedHeaders.cmake."
    for path in sorted(set(headers) - promised):
        if MARK not in headers[path].read_text("utf-8"):
            yield f'{path} must say "{MARK}" or, if the docs offer it, be added to {LIST}.'


def add_probes(project):
    """Adds the target to the CMake project in a folder, and returns the number of headers."""
    (project / "probes").mkdir()
    for path, names in released().items():
        lines = [f"#include <{path}>", "namespace probe {"]
        for name, members in names.items():
            lines.append(f"using dlf::{name};")
            if members:
                uses = " ".join(f"using dlf::{name}::{member};" for member in sorted(members))
                lines.append(f"struct MembersOf{name} : dlf::{name} {{ {uses} }};")
        source = project / "probes" / (path.replace("/", "_") + ".cpp")
        source.write_text("\n".join(lines) + "\n}\n")
    with open(project / "CMakeLists.txt", "a") as file:
        file.write(TARGET)
    return len(list((project / "probes").iterdir()))


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
