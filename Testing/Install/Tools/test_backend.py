"""What pip asks of the build backend before anything is compiled."""

import os
import tarfile
from unittest import mock

from tools import InFolder

import build_backend


class Backend(InFolder):
    def requirements(self, script):
        if script:
            self.write("cmake", f"#!/bin/sh\n{script}\n").chmod(0o755)
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            return build_backend.get_requires_for_build_wheel()

    def test_a_cmake_that_is_missing_old_or_broken_is_asked_for(self):
        for script in None, "echo cmake version 3.9.6", "echo No module named cmake >&2; exit 1":
            self.assertEqual(self.requirements(script), ["cmake>=3.21"])
        for version in "3.21.0", "4.0.1":
            self.assertEqual(self.requirements(f"echo cmake version {version}"), [])

    def test_an_editable_install_is_refused_with_a_cure(self):
        with self.assertRaisesRegex(SystemExit, "cannot be installed with -e.*pip install"):
            build_backend.build_editable(str(self.folder))

    def test_the_sdist_has_the_metadata_that_its_standard_asks_for(self):
        with tarfile.open(self.folder / build_backend.build_sdist(str(self.folder))) as sdist:
            info = sdist.extractfile(f"{build_backend.NAME}/PKG-INFO")
            self.assertEqual(info.readline(), b"Metadata-Version: 2.2\n")
