"""-O against a plain model: start short, lengthen what does not fit, and repeat."""
import random

from tests.support import ProgramTest

ORIGIN = 0x4000

# For each kind of line: its text, and the bytes before the distance in its short and long forms.
FORMS = {
    "bra": (" bra l{}", "20", "16"),
    "lbsr": (" lbsr l{}", "8d", "17"),
    "beq": (" beq l{}", "27", "1027"),
    "lbne": (" lbne l{}", "26", "1026"),
    "leax": (" leax l{},pcr", "308c", "308d"),
    "ldy": (" ldy [l{},pcr]", "10ae9c", "10ae9d"),
}


def source_of(lines):
    """A line is a kind and a number: the line that it aims at, or a count of bytes."""
    text = [f"l{i}" + (FORMS[kind][0].format(number) if kind in FORMS else f" {kind} {number}")
            for i, (kind, number) in enumerate(lines)]
    return "\n".join([f" org {ORIGIN}", *text, f"l{len(lines)}", ""])


def head(kind, is_long):
    return bytes.fromhex(FORMS[kind][2 if is_long else 1])


def addresses_of(lines, long_lines):
    addresses = [ORIGIN]
    for i, (kind, number) in enumerate(lines):
        if kind in FORMS:
            size = len(head(kind, i in long_lines)) + (2 if i in long_lines else 1)
        else:
            size = number if kind == "zmb" else -addresses[-1] % number
        addresses.append(addresses[-1] + size)
    return addresses


def encode(lines, long_lines):
    """Raises OverflowError if a short form does not reach."""
    addresses = addresses_of(lines, long_lines)
    return b"".join(
        head(kind, i in long_lines)
        + (addresses[number] - addresses[i + 1]).to_bytes(2 if i in long_lines else 1, "big", signed=True)
        if kind in FORMS else bytes(addresses[i + 1] - addresses[i]) for i, (kind, number) in enumerate(lines))


def shortest(lines):
    long_lines = set()
    while True:
        addresses = addresses_of(lines, long_lines)
        too_far = {i for i, (kind, target) in enumerate(lines)
                   if kind in FORMS and not -128 <= addresses[target] - addresses[i + 1] <= 127}
        if too_far <= long_lines:
            return encode(lines, long_lines)
        long_lines |= too_far


def random_lines(seed, fillers):
    generator = random.Random(seed)
    count = 300
    return [(generator.choice(list(FORMS)), min(count, max(0, i + generator.randint(-45, 45))))
            if generator.random() < 0.7 else (generator.choice(fillers), generator.randint(1, 9))
            for i in range(count)]


class Optimise(ProgramTest):
    def assemble(self, source):
        return self.call("as6809", "-O", "-r", "-o", "-", "-", stdin=source).stdout

    def test_random_programs_come_out_shortest(self):
        for seed in range(40):
            lines = random_lines(seed, ["zmb"])
            self.assertEqual(self.assemble(source_of(lines)).hex(), shortest(lines).hex(), f"seed {seed}")

    def test_alignment_still_converges_to_right_code(self):
        for seed in range(40):
            lines = random_lines(seed, ["zmb", "align"])
            code = self.assemble(source_of(lines))
            long_lines = set()
            for i, (kind, _) in enumerate(lines):
                at = addresses_of(lines[:i], long_lines)[-1] - ORIGIN
                if kind in FORMS and code.startswith(head(kind, True), at):
                    long_lines.add(i)
            self.assertEqual(code.hex(), encode(lines, long_lines).hex(), f"seed {seed}")

    def test_long_chain_in_which_each_branch_pushes_the_one_before(self):
        # Each branch only just clears the next, and the last is too far. The one at the end is free.
        links = 240
        lines = []
        for _ in range(links):
            lines += [("beq", len(lines) + 3), ("zmb", 125)]
        lines[-2] = ("beq", len(lines) + 1)
        lines += [("zmb", 3), ("beq", len(lines) + 2)]
        code = self.assemble(source_of(lines))
        self.assertEqual(code, encode(lines, set(range(0, 2 * links, 2))))
        self.assertEqual(code, shortest(lines))

    def test_size_that_can_never_agree_with_itself_takes_the_long_form(self):
        # With an 8-bit offset the value is 128, which needs 16 bits; with those it is 127.
        self.assertEqual(self.assemble("top lda 131-(end-top),x\nend\n").hex(), "a689007f")

    def test_in_an_object_only_branches_within_the_section_shrink(self):
        self.write("a.asm", " section code\nstart lbra next\nnext bra far\n section data\nfar rts\n")
        self.write("script", "section code load 4000\nsection data\n")
        self.call("as6809", "-O", "-c", "-o", "a.o", "a.asm")
        self.assertEqual(self.call("ld6809", "--format=raw", "-T", "script", "-o", "-", "a.o").stdout.hex(),
                         "200016000039")
