"""Sources whose bytes were made by lwasm and by c6809."""
import gzip
import hashlib
import re
import sys

from tests.support import SOURCE, VECTORS, ProgramTest, add_cases


def encodings():
    """Each row as its line, its bytes, and the other assemblers that agree with lwasm."""
    rows = [line.split("\t") for line in (VECTORS / "encodings.tsv").read_text().splitlines()[1:]]
    return [(line, bytes.fromhex(code), witnesses) for line, code, witnesses in rows]


class Encodings(ProgramTest):
    def check_rows(self, rows, *flags):
        # The RMB gives each row a block of its own, so that no wrong length can hide.
        self.write("rows.asm", "".join(f" {line}\n rmb 1\n" for line, _, _ in rows))
        result = self.call("as6809", "-Wno-mixed-size", *flags, "-o", "-", "rows.asm")
        self.assertEqual(result.err, "")
        blocks, data = [], result.stdout
        while data[0] == 0:
            end = 5 + int.from_bytes(data[1:3], "big")
            blocks.append(data[5:end])
            data = data[end:]
        self.assertEqual(len(blocks), len(rows))
        self.assertEqual([(line, block.hex()) for (line, code, _), block in zip(rows, blocks) if block != code], [])

    def test_every_row(self):
        rows = encodings()
        self.assertEqual(len(rows), 4796)
        self.check_rows(rows)

    def test_rows_that_c6809_agrees_with_in_the_thomson_dialect(self):
        self.check_rows([row for row in encodings() if "c" in row[2]], "--dialect=thomson")


def measured_cycles():
    """For an opcode, with its postbyte if that matters, the cycle counts seen on the processor."""
    counts = {}
    with gzip.open(VECTORS / "cpu-steps.txt.gz", "rt") as steps:
        for step in steps:
            words = step.split()
            after = 11 + 2 * int(words[10]) + 10
            cycles = int(words[after + 1 + 2 * int(words[after])])
            counts.setdefault(words[0].split(":")[0].replace(".", ""), set()).add(cycles)
    return counts


class Cycles(ProgramTest):
    def test_listing_agrees_with_the_processor(self):
        counts = measured_cycles()
        rows = [row for row in encodings() if row[0].split()[0] not in ("SYNC", "CWAI")]
        self.write("rows.asm", "".join(f" {line}\n" for line, _, _ in rows))
        listed = re.findall(r":\d{5} \[([\d/]+)\]", self.call("as6809", "-l", "rows.asm").out)
        self.assertEqual(len(listed), len(rows))
        for (line, code, _), figures in zip(rows, listed):
            opcode = 2 if code[0] in (0x10, 0x11) else 1
            seen = counts.get(code[:opcode + 1].hex().upper()) or counts[code[:opcode].hex().upper()]
            self.assertEqual({int(figure) for figure in figures.split("/")}, seen, line)


class Cases(ProgramTest):
    def check(self, source):
        result = self.call("as6809", "-9", "--decb", "-o", "-", source)
        self.assertEqual(result.stdout.hex(" "), bytes.fromhex(source.with_suffix(".hex").read_text()).hex(" "))
        # One case cuts a value short on purpose.
        self.assertEqual(result.err.count("warning:"), 1 if source.stem == "19-data" else 0, result.err)


add_cases(Cases, {f"{folder}_{source.stem}": source for folder in ("asm-cases", "asm-cases-thomson")
                  for source in sorted((VECTORS / folder).glob("*.asm"))}, Cases.check)


class Large(ProgramTest):
    def check(self, case):
        arguments, digest = case
        self.write("big.asm", self.call(sys.executable, SOURCE / "tests/bench/gen-big-asm", *arguments).stdout)
        self.assertEqual(hashlib.sha1(self.call("as6809", "-o", "-", "big.asm").stdout).hexdigest(), digest)


add_cases(Large, {
    "20000": (["20000"], "afcc019522dd932d01ebda5c3ee8c5ef10debb15"),
    "200000": (["200000"], "e6c854cd5ad0893f56a29dd6100323de3a4d76af"),
    "overlay": (["200000", "--overlay"], "4eb643647f57cacc25e8e762815c6bfebf75f18a"),
}, Large.check)
