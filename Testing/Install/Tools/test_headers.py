"""Each header of Core is released or internal, and the check of that can fail."""

from tools import ROOT, InFolder

from released_headers import LIST, faults, released


class Headers(InFolder):
    def faulty(self, listed, moves=(), **headers):
        self.write(LIST, "".join(f"Core/New/{name}.h\n" for name in listed))
        self.write("CMake/MovedHeaders.cmake", "".join(
            f'file(WRITE "${{PROJECT_BINARY_DIR}}/MovedHeaders/Core/New/{old}.h" '
            f'[[#include "Core/New/{new}.h"]])\n' for old, new in moves))
        for name, text in headers.items():
            self.write(f"Core/New/{name}.h", text)
        return [fault.split()[0] for fault in faults(self.folder)]

    def test_this_checkout(self):
        self.assertEqual(list(faults(ROOT)), [])

    def test_a_header_that_is_neither(self):
        self.assertEqual(self.faulty("A", A="", B="// Internal to Core", C=""), ["Core/New/C.h"])

    def test_a_released_header_that_is_gone(self):
        self.assertEqual(self.faulty("AB", A=""), ["Core/New/B.h"])

    def test_only_a_released_path_passes_its_promise_on(self):
        self.assertEqual(self.faulty("A", ["AB", "BC", "DE"], C="", E=""), ["Core/New/E.h"])

    def test_a_later_release_adds_names(self):
        self.write(LIST, "Core/A.h f S{a\n  b}\n# Later.\nCore/A.h S{c} g\n")
        self.assertEqual(released(self.folder),
                         {"Core/A.h": {"f": set(), "g": set(), "S": {"a", "b", "c"}}})
