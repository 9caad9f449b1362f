"""Objects, judged by what they link to and by what readelf and nm find in them."""
import re

from tests.support import ProgramTest, add_cases

LIBRARY = " pragma dollarnotlocal\n section data\n export ext,tiny,I$Read\ntiny equ 5\n fcb $EE\next fcb $FF\nI$Read equ 7\n"
SCRIPT = "section code load 4000\nsection data load 5233\nsection bss load 6000\n"


class Objects(ProgramTest):
    def link(self, source, status=0):
        """The result of linking `source`, with the bytes of its section code as `code`."""
        self.write("script", SCRIPT)
        for name, text in {"main": source, "library": LIBRARY}.items():
            self.write(f"{name}.asm", text)
            self.assertEqual(self.call("as6809", "--obj", "-o", f"{name}.o", f"{name}.asm").err, "")
        result = self.call("ld6809", "--decb", "-T", "script", "-o", "-", "main.o", "library.o", status=status)
        result.code = result.stdout[5:5 + int.from_bytes(result.stdout[1:3], "big")].hex()
        return result

    def check(self, case):
        body, expected = case
        self.assertEqual(self.link(f" section code\n import ext,tiny\nstart\n{body}\n").code,
                         expected.replace(" ", ""))

    def test_assertion_waits_for_the_linker(self):
        source = ' section code\next import\n nop\n assert ext{}$5234,"misplaced"\n'
        self.link(source.format("=="))
        self.assertRegex(self.link(source.format("<>"), status=1).err, r"main\.asm:4.*misplaced")

    def test_byte_too_small_is_a_link_error(self):
        self.assertIn("main.asm:3", self.link(" section code\next import\n fcb ext\n", status=1).err)

    def test_dependency_needs_its_symbol(self):
        self.assertIn("absent", self.link(" section code\n nop\n extdep absent\n", status=1).err)

    def test_end_names_the_entry(self):
        self.assertEqual(self.link(" section code\n nop\ngo rts\n end go\n").stdout[-2:].hex(), "4001")

    def test_undefextern_imports_a_name_with_a_dollar(self):
        self.assertEqual(self.link(" pragma undefextern\n section code\n os9 I$Read\n\n fcb I$Read\n").code, "103f0707")
        self.write("a.asm", " pragma undefextern\n section code\n lbra done$\n")
        self.refuse("as6809", "-c", "-o", "a.o", "a.asm", saying="undefined symbol 'done$'")

    def test_local_name_is_exported_from_its_scope(self):
        self.need("nm")
        self.write("a.asm", " section code\n export F$Go\nF$Go rts\n")
        self.call("as6809", "-c", "-o", "a.o", "a.asm")
        self.assertEqual(self.call("nm", "-g", "a.o").out.split(), ["00000000", "T", "F$Go"])

    def test_export_pragma(self):
        self.need("nm")
        self.write("a.asm", "outside equ 1\n section code\ninside nop\nlocal@ nop\n")
        self.call("as6809", "-c", "--pragma=export", "-o", "a.o", "a.asm")
        self.assertEqual(self.call("nm", "-g", "a.o").out.split(), ["00000000", "T", "inside"])

    def test_what_cannot_be_exported(self):
        self.write("a.asm", " section code\next import\nhalf equ ext/2\n export half\n")
        self.refuse("as6809", "-c", "-o", "a.o", "a.asm", saying=["a.asm:3", "'half' cannot be exported"])

    def test_section_too_large(self):
        self.write("a.asm", " section code\n rmb 65536\n nop\n")
        self.refuse("as6809", "-c", "-o", "a.o", "a.asm", saying=["a.asm:3", "past 64 KB"])


add_cases(Objects, {
    "unforced_address_is_extended": (" lda $10\n lda ext", "b60010 b65234"),
    "direct": (" lda <ext\n lda *ext", "9634 9634"),
    "bytes_of_an_address": (" lda #ext/256\n ldb #ext&255", "8652 c634"),
    "difference": (" fdb ext-start,start-ext,2*ext+1", "1234 edcc a469"),
    "relative": (" lbsr ext\n leax ext,pcr\n lbra $4000", "171231 308d122d 16fff6"),
    "known_distances_are_short": (" nop\nnext leax start,pcr\n lda next-start,x", "12 308cfc a601"),
    "offsets": (" lda tiny,x\n lda <tiny,x\n lda <<tiny,y", "a6890005 a68805 a625"),
    "data": (" fcb tiny\n fdbs ext\n fqb ext\n fill tiny,2", "05 3452 00005234 0505"),
    "through_equates": ("page equ ext/256\nnext equ page+1\n fcb next+1,1?next:0", "54 53"),
    "choice": (" fcb ext?1:2,tiny-5?1:2", "01 02"),
    "distance_from_where_it_runs": (" phase $100\n lbra start\n leax ext,pcr\n dephase\n lbra start",
                                    "163efd 308d512d 16fff6"),
    "section_resumes": (" fcb 1\n endsection\n sect bss\nv rmb 2\n endsect\n .area code\n fdb v,*", "01 6000 4001"),
    "constant_section": (" section k,constant\n rmb 3\nc rmb 1\n section code\n lda c,x", "a603"),
    "reserve_and_align": (" fcb 1\n rmb 1\n align 4,$ff\n fcb 2", "01 00 ffff 02"),
    "org_moves_only_labels": (" org $100\nhere fdb here", "0100"),
    "undefextern": (" pragma undefextern,dollarnotlocal\n fcb I$Read", "07"),
    "import_with_the_mark_of_a_local": ("I$Read external\n\n fcb I$Read", "07"),
    "own_definition_beats_import": ("own extern\n fdb own\nown", "4002"),
    "importundefexport": (" pragma importundefexport\n .globl I$Read\n fcb I$Read", "07"),
}, Objects.check)


class DebuggingLines(ProgramTest):
    SOURCE = ' {}\n include "two.inc"\n nop\n twice\n fcb 1,later\nlater equ 2\n'

    def rows(self, first_line, *flags):
        self.need("readelf")
        self.write("two.inc", "twice macro\n clra\n clrb\n endm\n rts\n")
        self.write("main.asm", self.SOURCE.format(first_line))
        self.call("as6809", "-g", *flags, "-o", "out", "main.asm")
        result = self.call("readelf", "--debug-dump=decodedline", "out")
        self.assertEqual(result.err + self.call("readelf", "-a", "out").err, "")
        return [(name, int(line), int(address, 0) & 0xFF)
                for name, line, address in re.findall(r"^(\S+) +(\d+) +(0x\w+|0)\b", result.out, re.M)]

    def test_lines_lead_through_includes_and_macros(self):
        expected = [("two.inc", 5, 0), ("main.asm", 3, 1), ("main.asm", 4, 2), ("two.inc", 2, 2),
                    ("two.inc", 3, 3), ("main.asm", 5, 4)]
        self.assertEqual(self.rows("org $4000", "-f", "elf"), expected)
        self.assertEqual(self.rows("section code", "-c"), expected)

    def test_elf_has_symbols_without_g(self):
        self.need("nm")
        self.write("a.asm", " org $4000\nstart nop\nsize equ 9\n")
        self.call("as6809", "-f", "elf", "-o", "a.elf", "a.asm")
        self.assertEqual(self.call("nm", "a.elf").out.split(), "00000009 A size 00004000 T start".split())
