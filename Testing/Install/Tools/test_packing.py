"""A wheel's tag tells what its library needs, and Eigen's notice goes with the library."""

import os
import platform
import struct
import subprocess
import unittest
import zipfile
from pathlib import Path

from tools import InFolder

from build_backend import pack, platform_of

MACHINE = platform.machine()


@unittest.skipUnless(platform.libc_ver()[0] == "glibc", "needs Linux with glibc")
class Linux(InFolder):
    def link(self, name, code, *options):
        subprocess.run(["cc", "-shared", "-fPIC", "-nostdlib", "-o", name,
                        self.write("code.c", code), *options], cwd=self.folder, check=True)
        return self.folder / name

    def needing(self, *versions, of="libc.so.6"):
        """A library that calls a function of each version, in a stand-in for the named file."""
        numbers = range(len(versions))
        self.write("map", "".join(f"{versions[i]} {{ f{i}; }};" for i in numbers))
        other = self.link("other.so", "".join(f"void f{i}(void) {{}}" for i in numbers),
                          f"-Wl,-soname,{of},--version-script=map")
        return self.link("liblinefields.so", "".join(
            f"void f{i}(void); void g{i}(void) {{ f{i}(); }}" for i in numbers), other)

    def test_the_newest_version_decides(self):
        library = self.needing("GLIBC_2.2.5", "GLIBC_2.27", "GLIBC_2.9")
        self.assertEqual(platform_of(library, "2.28"), f"manylinux_2_27_{MACHINE}")
        with self.assertRaisesRegex(SystemExit, "needs glibc 2.27"):
            platform_of(library, "2.17")

    def test_the_oldest_tag_has_two_names(self):
        self.assertEqual(platform_of(self.needing("GLIBC_2.14"), "2.17"),
                         f"manylinux_2_17_{MACHINE}.manylinux2014_{MACHINE}")

    def test_any_other_need_is_not_manylinux(self):
        for version, file in ("GLIBC_ABI_DT_RELR", "libc.so.6"), ("GLIBC_2.0", "libgcc_s.so.1"):
            library = self.needing("GLIBC_2.14", version, of=file)
            self.assertEqual(platform_of(library), f"linux_{MACHINE}")
            with self.assertRaisesRegex(SystemExit, f"more than glibc 2.28: ({version}|{file})"):
                platform_of(library, "2.28")


class Others(InFolder):
    def platform(self, name, data):
        (self.folder / name).write_bytes(data)
        return platform_of(self.folder / name)

    def test_macos(self):
        for cpu, oldest, tag in [(0x100000C, 0xB0000, "macosx_11_0_arm64"),
                                 (0x100000C, 0xE0500, "macosx_15_0_arm64"),
                                 (0x1000007, 0xA0F00, "macosx_10_15_x86_64")]:
            header = struct.pack("<8I", 0xFEEDFACF, cpu, 0, 6, 2, 48, 0, 0)
            commands = struct.pack("<2I16x6I", 0x1B, 24, 0x32, 24, 1, oldest, 0xF0000, 0)
            self.assertEqual(self.platform("a.dylib", header + commands), tag)

    def test_windows(self):
        data = struct.pack("<2s58xI4sH", b"MZ", 64, b"PE", 0x8664)
        self.assertEqual(self.platform("a.dll", data), "win_amd64")


class Built(InFolder):
    def test_the_wheel_and_the_plugin_have_the_notice(self):
        build = Path(os.environ["DLF_BUILD"])
        name = pack(build / "lib/python3/dist-packages/linefields", self.folder)
        with zipfile.ZipFile(self.folder / name) as wheel:
            info = name.split("-py3")[0] + ".dist-info"
            notice, tags = (wheel.read(f"{info}/{file}").decode() for file in ("NOTICE", "WHEEL"))
        self.assertRegex(notice, r"(?s)Eigen \d+\.\d+.*Mozilla Public License 2.0.*source code")
        self.assertEqual(notice, (build / "portable/DiscreteLineFieldsPortable/NOTICE").read_text())
        for tag in name.split("-")[-1].split(".")[:-1]:
            self.assertIn(f"Tag: py3-none-{tag}\n", tags)
