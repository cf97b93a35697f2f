"""An installed copy and both packages run the main job."""

import shutil
import unittest

from elsewhere import Elsewhere
from support import BUILD


class Installed(Elsewhere):
    def test_plugin(self):
        self.check_main_job(self.install() / "lib/paraview/plugins")

    def test_python_package_without_the_plugin(self):
        prefix = self.install()
        example = prefix / "share/doc/discretelinefields/Examples/without_proxies.py"
        output = self.call(
            "pvpython", "--dr", example, PYTHONPATH=prefix / "lib/python3/dist-packages")
        self.assertEqual(output.count("Trisector"), 2)

    def test_find_package(self):
        self.check_cpp_example(f"-DCMAKE_PREFIX_PATH={self.install()}")

    def test_c_library(self):
        prefix = self.install()
        self.call("cmake", "-S", prefix / "share/doc/discretelinefields/Examples/C", "-B", "build",
                  "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "build")
        self.assertIn("Star -0.5 at 44.5 30.5", self.call("build/defects"))
        self.assertIn("4 separatrices", self.call("build/torus"))


class Packaged(Elsewhere):
    def pack(self, generator, pattern):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", "out")
        (package,) = (self.folder / "out").glob(pattern)
        return package

    def test_archive(self):
        self.call("tar", "xf", self.pack("TGZ", "*.tar.gz"), "--strip-components=1")
        self.check_main_job(self.folder / "lib/paraview/plugins")

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's packaging tools")
    def test_deb(self):
        package = self.pack("DEB", "*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        self.assertLessEqual(
            {"paraview", "python3-paraview"}, {entry.split()[0] for entry in depends.split(",")})
        self.call("dpkg-deb", "--extract", package, "root")
        self.check_main_job(self.folder / "root/usr/bin/plugins")
