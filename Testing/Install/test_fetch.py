"""Another project builds this one as a part of itself."""

import shutil

from elsewhere import Elsewhere
from support import ROOT


class Fetched(Elsewhere):
    def test_fetch_content(self):
        # A new repository, so that it holds the working tree and not the last commit.
        origin = self.folder / "origin"
        for name in ("CMake", "Core", "Filters"):
            shutil.copytree(ROOT / name, origin / name)
        for name in ("CMakeLists.txt", "LICENSE"):
            shutil.copy(ROOT / name, origin)
        git = ["git", "-C", origin, "-c", "user.name=Test", "-c", "user.email=test@example.org",
               "-c", "commit.gpgsign=false"]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--message=Copy")
        self.check_cpp_example(f"-DDLF_GIT_REPOSITORY={origin.as_uri()}", "-DCMAKE_BUILD_TYPE=None",
                               "-DDLF_UNITY_BUILD=ON")
