"""What the linker's test modules share."""
from tests.support import ProgramTest


def read_bin(data):
    """The blocks of a Thomson BIN file, as (address, bytes), and its entry address."""
    blocks = []
    while data[0] == 0:
        length = int.from_bytes(data[1:3], "big")
        blocks.append((int.from_bytes(data[3:5], "big"), data[5:5 + length]))
        data = data[5 + length:]
    assert len(data) == 5 and data[:3] == b"\xff\0\0", data
    return blocks, int.from_bytes(data[3:], "big")


class LinkTest(ProgramTest):
    def assemble(self, name, source, *flags):
        """Makes NAME.o from NAME.asm. For short, a `|` with a blank on each side ends a line."""
        self.write(f"{name}.asm", source.replace(" | ", "\n") + "\n")
        self.call("as6809", "-c", *flags, "-o", f"{name}.o", f"{name}.asm")
        return f"{name}.o"

    def link(self, *arguments):
        """Links in silence, and returns the blocks and the entry address."""
        result = self.call("ld6809", "--decb", "-o", "-", *arguments)
        self.assertEqual(result.err, "")
        return read_bin(result.stdout)
