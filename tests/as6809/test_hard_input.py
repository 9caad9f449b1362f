"""Sources as other systems save them, absurd sources, and outputs that cannot be written."""
import resource
import unicodedata

from tests.support import ProgramTest, add_cases, sanitized

TEXT = '* Écran\n org $4000\nx@ nop ; été\n\ny@ fcc "çà et é"\n end'
SAVED_AS = {
    "utf8": TEXT.encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf16": TEXT.encode("utf-16"),
    "utf16_big_endian": ("\ufeff" + TEXT).encode("utf-16-be"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "ctrl_z": TEXT.encode() + b"\r\n\x1a",
    "rest_of_a_sector": TEXT.encode() + b"\r\0\xe5\0\x01junk",
}
OTHER_BYTES = {"latin1": "latin-1", "cp437": "cp437"}


class Encodings(ProgramTest):
    def check(self, case):
        saved, string = case
        self.write("é t.inc", saved)
        self.write("a.asm", ' include "é t.inc"\n')
        thomson = b"\x16\x4bc\x16\x41a et \x16\x42e"
        for source in ("é t.inc", "a.asm"):
            for dialect, expected in {"lwasm": string, "thomson": thomson}.items():
                result = self.call("as6809", f"--dialect={dialect}", "-r", "-o", "-", source)
                self.assertEqual((result.stdout, result.err), (b"\x12" + expected, ""))


add_cases(Encodings, {
    **{name: (saved, "çà et é".encode()) for name, saved in SAVED_AS.items()},
    **{name: (TEXT.encode(codec), "çà et é".encode(codec)) for name, codec in OTHER_BYTES.items()},
    "decomposed": (unicodedata.normalize("NFD", TEXT).encode(), unicodedata.normalize("NFD", "çà et é").encode()),
}, Encodings.check)


def limit_memory():
    if not sanitized():
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))


def doubling_macros(innermost):
    return (f"m0 macro\n{innermost}\n endm\n"
            + "".join(f"m{i + 1} macro\n m{i}\n m{i}\n endm\n" for i in range(60)) + " m60\n")


class Limits(ProgramTest):
    def check(self, case):
        source, words = case
        self.write("a.asm", source)
        result = self.refuse("as6809", "a.asm", saying=words, preexec_fn=limit_memory)
        self.assertLess(len(result.err), 4000)

    def test_errors_stop_at_a_thousand(self):
        self.write("a.asm", " wrong\n" * 5000)
        self.assertEqual(self.refuse("as6809", "a.asm", saying="stopping after").err.count("error:"), 1001)

    def test_one_mistake_repeated_is_one_error(self):
        self.write("a.asm", " rept 1000000\n wrong\n endr\n")
        self.assertEqual(self.refuse("as6809", "a.asm", saying="wrong").err.count("error:"), 1)

    def test_expression_too_large_for_the_linker(self):
        self.write("a.asm", " section code\ne0 import\n"
                   + "".join(f"e{i + 1} equ e{i}/e{i}\n" for i in range(60)) + " fdb e60\n")
        self.refuse("as6809", "-c", "a.asm", saying="over 1000 terms")


add_cases(Limits, {
    "mutual_recursion": ("a macro\n b\n endm\nb macro\n a\n endm\n a\n", "nested over 10000 deep"),
    "argument_that_doubles": ("m macro\n m \\1\\1\n endm\n m x\n", "line is longer than the limit"),
    "argument_that_grows": ("m macro\n fqb \\1\n m \\1-1\n endm\n m 3\n", "is the recursion endless?"),
    "macros_that_double": (doubling_macros("* nothing"), "limit of 2000000 lines"),
    "repeats_of_empty_lines": (" rept 1000000\n" + "\n" * 1000 + " endr\n", "limit of 2000000 lines"),
    "repeat_count": (" rept $7fffffff\n nop\n endr\n", "limit of 1000000"),
    "structures_that_double": ("s0 struct\nf rmb 0\n ends\n" + "".join(
        f"s{i + 1} struct\n{'a' * 200} s{i}\n{'b' * 200} s{i}\n ends\n" for i in range(60)), "or 64 MiB"),
    "string_that_includes_itself": (' setstr s=" includestr \\"%" \n setstr s="%(s)(s)\\""\n includestr "%(s)"\n',
                                    "nested over 200 deep"),
    "parentheses": (" fcb " + "(" * 100000 + "1" + ")" * 100000 + "\n", "nested too deeply"),
    "signs": (" fcb " + "-" * 100000 + "1\n", "nested too deeply"),
    "conditionals": (" ifne 1\n" * 60000, "nested over 50000 deep"),
    "count": (" zmb $7fffffff\n", "the limit is 16777216"),
    "program_size": (" rept 1000\n zmb 1000000\n endr\n", "limit of 16 MiB"),
    "chain_of_origins": ("".join(f" org l{i + 1}+1\nl{i} nop\n" for i in range(300)) + "l300 equ 0\n",
                         "chain of over 256"),
    "binary_file": (bytes(range(256)), "not a text file"),
    "junk_before_an_end_that_is_skipped": (b" ifne 0\n end\n endc\n\0 nop\n", "not a text file"),
    "endless_file": (" includebin /dev/zero\n", "/dev/zero"),
}, Limits.check)


class FarAboveRealUse(ProgramTest):
    def check(self, case):
        source, expected = case
        result = self.call("as6809", "-r", "-o", "-", "-", stdin=source, preexec_fn=limit_memory)
        self.assertEqual(result.stdout, expected)


add_cases(FarAboveRealUse, {
    "chain_of_equates": (" fqb e0\n" + "".join(f"e{i} equ e{i + 1}+1\n" for i in range(100000)) + "e100000 equ 0\n",
                         (100000).to_bytes(4, "big")),
    "equates_that_double": (" fcb e99\n" + "".join(f"e{i + 1} equ e{i}|e{i}\n" for i in range(99)) + "e0 equ 7\n",
                            b"\7"),
    "long_sum": (" fqb " + "+".join(["one"] * 100000) + "\none equ 1\n", (100000).to_bytes(4, "big")),
    "long_list": (" fcb " + ",".join(["7"] * 200000) + "\n", b"\7" * 200000),
    "long_name": ("n" * 500000 + " equ 7\n fcb " + "n" * 500000 + "\n", b"\7"),
    "deep_parentheses": (" fqb " + "1+(" * 1000 + "0" + ")" * 1000 + "\n", (1000).to_bytes(4, "big")),
    "deep_recursion": ("n set 9000\nm macro\nn set n-1\n ifne n\n m\n endc\n nop\n endm\n m\n", b"\x12" * 9000),
    "empty": ("", b""),
}, FarAboveRealUse.check)


class Files(ProgramTest):
    def test_missing_source(self):
        self.refuse("as6809", "absent.asm", saying="absent.asm")

    def test_failure_keeps_the_earlier_outputs(self):
        self.write("a.asm", " wrong\n")
        self.write("a.bin", "old")
        self.refuse("as6809", "-o", "a.bin", "-la.lst", "-MF", "a.d", "a.asm", saying="a.asm:1:2: error")
        self.assertEqual(self.read("a.bin"), b"old")

    def test_no_output_may_be_an_input(self):
        self.write("a.inc", " nop\n")
        self.write("a.asm", " include a.inc\n")
        for flags in ("-oa.asm", "-o./a.inc", "-la.asm", "--map=a.inc"):
            self.refuse("as6809", flags, "a.asm", saying=flags[-5:])
        self.assertEqual(self.read("a.inc") + self.read("a.asm"), b" nop\n include a.inc\n")

    def test_full_disk_under_one_output_leaves_none(self):
        self.write("a.asm", " nop\n")
        self.refuse("as6809", "-o", "a.bin", "--list=/dev/full", "a.asm", saying="/dev/full")

    def test_control_codes_do_not_reach_the_terminal(self):
        result = self.call("as6809", "-l", "-o", "a.bin", "-", stdin=" warning \x1b[2J\n")
        self.assertIn("\\x1B[2J", result.err)
        self.assertNotIn("\x1b", result.out + result.err)

    def test_no_break_space_is_named(self):
        for source in (" lda\u00a0#1\n", "\u00a0lda #1\n", "start\u00a0nop\n", " lda #1\u00a0; one\n",
                       " jmp start\u00a0; go\nstart\n"):
            self.assertIn("no-break space", self.call("as6809", "-Werror", "-", stdin=source, status=1).err)
