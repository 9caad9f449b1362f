"""The 6809 against the single-instruction vectors, and the runner against wrong ones."""
import gzip

from tests.support import SOURCE, VECTORS, ProgramTest

RUNNER = SOURCE / "tests" / "cpu-vectors"

# The 8 cycles of INC ,X+: the fifth reads its byte, and the seventh writes it.
INC = ("6C.80:INC:1:5 4B85 93BB 0001 A9A0 FFFE 80 FF 46 02 3 4B85 6C 4B86 80 A9A0 1F "
       "4B87 93BB 0001 A9A1 FFFE 80 FF 46 00 FF 1 A9A0 20 8 2 5 R A9A0 1F 7 W A9A0 20\n")


class CpuVectors(ProgramTest):
    def test_documented(self):
        self.assertEqual(self.call(RUNNER, VECTORS / "cpu-steps.txt.gz").out, "30976 passed, 0 failed\n")

    def test_undocumented(self):
        self.assertEqual(self.call(RUNNER, VECTORS / "cpu-steps-undocumented.txt.gz").out,
                         "5913 passed, 0 failed\n")

    def test_each_kind_of_difference_fails(self):
        changes = [("A9A1", "A9A2"), ("46 00 FF", "46 01 FF"), ("1 A9A0 20", "1 A9A0 21"), (" 8 2 ", " 9 2 "),
                   ("5 R", "4 R"), ("7 W", "7 R"), (" 2 5 R A9A0 1F 7 W A9A0 20", " 1 5 R A9A0 1F"),
                   (" 7 W A9A0 20", ""), ("FF 1 A9A0 20", "FF 0")]
        lines = [INC] + [INC.replace(old, new) for old, new in changes]
        self.write("my vectors.gz", gzip.compress("".join(lines).encode()))
        result = self.call(RUNNER, "my vectors.gz", status=1)
        self.assertEqual(result.out.splitlines()[-1], f"1 passed, {len(changes)} failed")

    def test_the_mask_hides_flags(self):
        self.write("masked.gz", gzip.compress(INC.replace("46 00 FF", "46 20 DF").encode()))
        self.assertEqual(self.call(RUNNER, "masked.gz").out, "1 passed, 0 failed\n")

    def test_a_read_need_not_be_listed(self):
        self.write("fewer.gz", gzip.compress(INC.replace(" 2 5 R A9A0 1F", " 1").encode()))
        self.assertEqual(self.call(RUNNER, "fewer.gz").out, "1 passed, 0 failed\n")

    def test_an_empty_cut_or_missing_file_does_not_pass(self):
        self.write("empty.gz", gzip.compress(b""))
        self.write("cut.gz", gzip.compress(INC.encode())[:-4])
        for name in "empty.gz", "cut.gz", "missing.gz":
            self.call(RUNNER, name, status=1)
