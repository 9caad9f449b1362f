"""Each folder includes only what docs/architecture.md lets it use."""
import re
import unittest

from tests.support import SOURCE

MAY_USE = {
    "common": (),
    "as6809": ("common/",),
    "linker": ("common/",),
    "k7tools": ("common/",),
    "k7tools/tape": ("common/", "k7tools/basic/"),
    "k7tools/basic": ("common/",),
    "k7tools/turbo": ("common/", "k7tools/tape/"),
    "emu/core": (),
    "emu/debug": ("common/", "emu/core/"),
    "emu/web": ("common/", "emu/core/", "k7tools/tape/"),
    "emu/host": ("common/", "emu/", "firmware/", "k7tools/tape/", "k7tools/turbo/"),
}
LIBRARIES = ("common/image", "common/isa", "common/rom", "k7tools/tape", "k7tools/basic", "k7tools/turbo",
             "emu/debug", "emu/web")


def includes(folder):
    """Each file, and a header that it names, with its quotes or brackets."""
    found = [(path.relative_to(SOURCE), header) for path in sorted((SOURCE / folder).rglob("*.[ch]"))
             for header in re.findall(r'^#include (".*"|<.*>)', path.read_text(), re.M)]
    assert found, folder
    return found


class Layers(unittest.TestCase):
    def test_folders_use_only_those_below_them(self):
        for folder, others in MAY_USE.items():
            for path, header in includes(folder):
                if header.startswith('"') and "/" in header:
                    self.assertTrue(header[1:].startswith((f"{folder}/", *others)), f"{path} includes {header}")

    def test_libraries_leave_printing_to_the_top_level(self):
        for folder in LIBRARIES:
            self.assertEqual([path for path, header in includes(folder) if header == '"common/cli.h"'], [])

    def test_the_core_has_no_header_for_files_or_clocks(self):
        system = {header for _, header in includes("emu/core") if header.startswith("<")}
        self.assertLessEqual(system, {"<stdbool.h>", "<stddef.h>", "<stdint.h>", "<stdlib.h>", "<string.h>"})

    def test_chips_know_nothing_of_the_board(self):
        for path, header in includes("emu/core"):
            if not path.name.startswith("mo5"):
                self.assertNotIn("/mo5", header, path)
