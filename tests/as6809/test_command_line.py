"""lwasm's flags, ours, and the files other than the program."""
import os

from tests.support import ProgramTest, add_cases

PROGRAM = " org $4000\nstart lda #1\n end start\n"
DECB = bytes.fromhex("00 0002 4000 8601 ff 0000 4000")


class Formats(ProgramTest):
    def check(self, case):
        flags, expected = case
        self.write("a.asm", PROGRAM)
        result = self.call("as6809", *flags.split())
        self.assertEqual(result.out + result.err, "")
        self.assertEqual(self.read("a.out" if flags == "a.asm" else "out")[-len(expected):], expected)


add_cases(Formats, {
    "default": ("a.asm", DECB),
    "bundled": ("-9boout a.asm", DECB),
    "after_the_source": ("a.asm --6809 --format=decb --output=out", DECB),
    "bin": ("-3 -f bin -o out a.asm", DECB),
    "raw": ("-fraw -oout a.asm", b"\x86\x01"),
    "srec": ("--srec -o out a.asm", b"\r\nS1054000860133\r\nS5030001FB\r\nS9034000BC\r\n"),
    "ihex": ("-f ihex -o out a.asm", b":02400000860137\r\n:00400001BF\r\n"),
}, Formats.check)


class Flags(ProgramTest):
    def raw(self, source, *flags):
        return self.call("as6809", "-r", "-o", "-", *flags, "-", stdin=source)

    def test_definitions(self):
        result = self.raw(" fcb A,B,C,D,E,F\n", "-DA", "-D", "B=010", "--define=C=0x10", "-DD=-1", "-DE=$20",
                          "-DF=oops")
        self.assertEqual(result.stdout.hex(), "010810ff2000")
        self.assertIn("'-D F=oops' is not a number", result.err)

    def test_last_format_wins_even_over_an_unknown_one(self):
        self.assertEqual(self.raw(" nop\n", "--format=os9", "--format=raw").stdout.hex(), "12")

    def test_sources_are_read_as_one(self):
        self.write("a.asm", "one equ 1\n fcb two")
        self.write("b.asm", "two equ 2\n fcb one\n end\n")
        self.write("c.asm", " fcb 3\n")
        self.assertEqual(self.call("as6809", "-ro", "-", "a.asm", "b.asm", "c.asm").stdout, b"\2\1")

    def test_include_search_order(self):
        self.write("src/main.asm", " include a\n include b\n include c\n include d\n include mo5.inc\n")
        places = {"src/a": 1, "one/a": 9, "one/b": 2, "two/b": 9, "two/c": 3, "c": 9, "d": 4, "two/mo5.inc": 5}
        for name, value in places.items():
            self.write(name, f" fcb {value}\n")
        result = self.call("as6809", "-I", "one", "--includedir=two/", "-ro-", "src/main.asm")
        self.assertEqual(result.stdout, b"\1\2\3\4\5")

    def test_warning_switches(self):
        source = " fcb 256\n tfr a,x\n"
        for flags, warnings in {"": 2, "-w": 0, "-Wno-truncation": 1, "-w -Wmixed-size": 1, "-Wall": 2,
                                "-Werror -Wno-error": 2, "-Werror -w": 0}.items():
            self.assertEqual(self.raw(source, *flags.split()).err.count("warning:"), warnings, flags)
        self.write("a.asm", source)
        self.refuse("as6809", "-Werror", "a.asm", saying=["-Werror=truncation", "-Werror=mixed-size"])
        self.refuse("as6809", "-Werror", "-Wno-error=truncation", "a.asm", saying="[-Wtruncation]")
        self.assertIn("[-Woperand-size]", self.raw(" lbra *\n", "-Woperand-size").err)

    def test_overlap_as_an_error_leaves_no_file(self):
        self.write("a.asm", " nop\n org 0\n nop\n")
        self.refuse("as6809", "-Werror", "-la.lst", "a.asm", saying="overlap")

    def test_bad_usage(self):
        self.write("a.asm", PROGRAM)
        for flags, words in {"--formt=raw": "--format", "-f os9": "unknown format", "-pnothing": "unknown pragma",
                             "--dialect=z80": "unknown dialect", "-Woverlp": "'overlap'", "-D=1": "no symbol",
                             "-MX": "-MX", "-MF": "needs a value", "-t99": "tab", "-ox -lx": "two outputs"}.items():
            self.refuse("as6809", "a.asm", *flags.split(), saying=words, status=2)
        self.refuse("as6809", saying="no source", status=2)

    def test_help_names_every_warning(self):
        names = self.call("as6809", "--help").out.split("NAME is ")[1].split(".")[0].replace(" or ", ",").split(",")
        self.assertEqual(len(names), 15)
        self.raw("", *[f"-Wno-{name.strip()}" for name in names])


class Reports(ProgramTest):
    def test_listing(self):
        self.write("a.asm", """\
size\tequ 10
\torg $4000
clear\tmacro
\tclr \\1
\tendm
start
\tclear \\,x+
\tlbne start
\topt cc,cd
\tpshs d,x
\tfcc "ten bytes."
\tpragma nolist
\trts
""")
        listing = self.call("as6809", "-9bl", "--symbols", "a.asm").out
        self.assertEqual(listing.replace("(            a.asm)", "()"), """\
     000A             ():00001                 size    equ 10
4000                  ():00002                         org $4000
                      ():00003                 clear   macro
                      ():00004                         clr \\1
                      ():00005                         endm
4000                  ():00006                 start
                      ():00007                         clear \\,x+
4000 6F80             ():00004 [8]     8               clr ,x+
4002 1026FFFA         ():00008 [5/6]   13              lbne start
                      ():00009                         opt cc,cd
4006 3416             ():00010 [5+4]   9               pshs d,x
4008 74656E2062797465 ():00011                         fcc "ten bytes."
     732E

Symbol Table:
[ G] size                             000A
[ G] start                            4000
""")

    def test_listing_shows_each_value_of_a_set(self):
        listing = self.call("as6809", "-l", "--list-nofiles", "-", stdin="n set 1\nn set n+late\nlate equ 2\n").out
        self.assertEqual([line.split()[:2] for line in listing.splitlines()],
                         [["0001", "00001"], ["0003", "00002"], ["0002", "00003"]])

    def test_map_and_symbol_dump(self):
        self.write("a.asm", " org $4000\nstart nop\nx@ nop\nMinus equ -2\n")
        self.call("as6809", "--map=a.map", "--symbol-dump=a.sym", "-o", "a.bin", "a.asm")
        self.assertEqual(self.read("a.map").decode().splitlines(), [
            "Symbol: Minus (a.bin) = FFFE", "Symbol: start (a.bin) = 4000", "Symbol: x@_4001 (a.bin) = 4001"])
        self.assertEqual(self.read("a.sym"), b"Minus EQU -$0002\nstart EQU $4000\n")

    def test_make_obeys_the_dependency_file(self):
        self.need("make")
        header = self.write("mes données/été #1 $.inc", " nop\n")
        self.write("table.dat", b"\1")
        self.write("le jeu.asm", ' include "mes données/été #1 $.inc"\n includebin table.dat\n include mo5.inc\n')
        self.call("as6809", "-MF", "jeu.d", "-MP", "-o", "le jeu.bin", "le jeu.asm")
        self.assertEqual(self.read("jeu.d").decode().splitlines()[0],
                         r"le\ jeu.bin: le\ jeu.asm mes\ données/été\ \#1\ $$.inc table.dat")
        self.write("Makefile", "include jeu.d\nle\\ jeu.bin:\n\t@echo again\n")
        self.call("make", "-q")
        later = (self.dir / "le jeu.bin").stat().st_mtime + 10
        os.utime(header, (later, later))
        self.call("make", "-q", status=1)
        header.unlink()
        self.assertEqual(self.call("make", "-s").out, "again\n")

    def test_other_ways_to_ask_for_dependencies(self):
        self.write("b.inc", "")
        self.write("a.asm", " include b.inc\n include b.inc\n")
        self.assertEqual(self.call("as6809", "--depend", "a.asm").out, "a.asm\nb.inc\n")
        self.assertEqual(self.files(), ["a.asm", "b.inc"])
        self.call("as6809", "-MD", "-MT", "a.d $(ALL)", "-o", "a.bin", "a.asm")
        self.assertEqual(self.read("a.d"), b"a.d $(ALL): a.asm b.inc\n")
        self.write("a.asm", " include made.inc\n")
        self.assertEqual(self.call("as6809", "--dependnoerr", "a.asm").out, "a.asm\nmade.inc\n")
