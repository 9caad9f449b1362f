"""Archives, and which of their members are linked."""
from tests.linker.linking import LinkTest


def ar_member(name, contents):
    return f"{name:<16}{0:<12}{0:<6}{0:<6}{644:<8}{len(contents):<10}`\n".encode() + contents + b"\n" * (len(contents) % 2)


class Libraries(LinkTest):
    LINKED = ([(0x2800, bytes.fromhex("7E2804 02 01 2803"))], 0x2800)

    def setUp(self):
        super().setUp()
        self.need("ar")
        self.assemble("main", " import one,unused |  section code |  jmp one")
        self.assemble("one", " export one |  import two |  section code | one fcb 1 |  fdb two")
        self.assemble("two_with_a_long_name", " export two |  section code | two fcb 2")
        self.assemble("unused", " export unused |  import missing |  section code | unused fdb missing")
        self.members = ["two_with_a_long_name.o", "unused.o", "one.o"]
        self.call("ar", "rcs", "libx.a", *self.members)

    def test_members_come_on_demand_in_the_archives_order(self):
        self.assertEqual(self.link("main.o", "libx.a"), self.LINKED)

    def test_an_index_is_not_needed(self):
        self.call("ar", "rcS", "plain.a", *self.members)
        self.assertEqual(self.link("main.o", "plain.a"), self.LINKED)

    def test_bsd_archive(self):
        members = [ar_member(f"#1/{len(name) + 2}", name.encode() + b"\0\0" + self.read(name)) for name in self.members]
        self.write("bsd.a", b"!<arch>\n" + ar_member("__.SYMDEF", bytes(8)) + b"".join(members))
        self.assertEqual(self.link("main.o", "bsd.a"), self.LINKED)

    def test_lwar_archive(self):
        members = [name.encode() + b"\0" + len(self.read(name)).to_bytes(4, "big") + self.read(name) for name in self.members]
        self.write("lwar.a", b"LWAR1V" + b"".join(members) + b"\0")
        self.assertEqual(self.link("main.o", "lwar.a"), self.LINKED)

    def test_search(self):
        self.write("my libs/liby.a", self.read("libx.a"))
        for flags in (["-lx"], ["-ly", "-L", "nowhere", "-Lmy libs"], ["--library-path=my libs", "--library=y"],
                      ["-l:libx.a"], [f"--sysroot={self.dir}", "-L=/my libs", "-l", "y"]):
            self.assertEqual(self.link("main.o", *flags), self.LINKED, flags)
        self.refuse("ld6809", "main.o", "-ly", saying="cannot find -ly: liby.a")

    def test_libraries_may_come_first_and_use_each_other(self):
        self.call("ar", "rcs", "one.a", "one.o")
        self.call("ar", "rcs", "two.a", "two_with_a_long_name.o")
        self.assertEqual(self.link("two.a", "one.a", "main.o")[0], [(0x2800, bytes.fromhex("02 01 2800 7E2801"))])

    def test_an_object_wins_over_a_member_and_the_first_library_over_the_second(self):
        self.assemble("mine", " export one |  section code | one fcb 7")
        self.call("ar", "rcs", "mine.a", "mine.o")
        for inputs in (["libx.a", "mine.o"], ["mine.a", "libx.a"]):
            self.assertEqual(self.link("main.o", *inputs)[0], [(0x2800, bytes.fromhex("7E2803 07"))])

    def test_members_that_are_asked_for(self):
        self.assemble("needs", " section code |  extdep two |  rts")
        self.assertEqual(self.link("needs.o", "libx.a")[0], [(0x2800, b"\x39\x02")])
        self.assertEqual(self.link("-u", "two", "libx.a")[0], [(0x2800, b"\x02")])
        self.assertEqual(self.link("-e", "one", "libx.a"), ([(0x2800, b"\x02\x01\x28\x00")], 0x2801))
        self.refuse("ld6809", "libx.a", saying="nothing to link")

    def test_errors_name_the_member(self):
        self.refuse("ld6809", "--whole-archive", "libx.a", saying=["unused.asm:4:", "'missing' (in libx.a(unused.o))"])

    def test_a_cut_archive_is_refused(self):
        whole = self.read("libx.a")
        last_member = whole.rindex(b"one.o/")
        for size in [*range(9, len(whole) - 1, 97), last_member]:
            self.write("cut.a", whole[:size])
            self.refuse("ld6809", "main.o", "cut.a", saying=["cut.a: ", "cut short"])

    def test_other_archives_are_refused(self):
        self.call("ar", "rcsT", "thin.a", "one.o")
        self.refuse("ld6809", "main.o", "thin.a", saying="thin archive")
        self.call("ar", "rcs", "source.a", "one.asm")
        self.refuse("ld6809", "main.o", "source.a", saying="source.a(one.asm): this is not an object")
        self.write("damaged.a", self.read("libx.a").replace(b"`\n", b"??"))
        self.refuse("ld6809", "main.o", "damaged.a", saying="damaged.a: offset 8: the archive is damaged")
