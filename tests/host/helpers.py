"""What the tests of mo5emu share: small programs, tapes made by hand, and readers for its outputs."""
import struct
import wave
import zlib

from tests.support import VECTORS, ProgramTest

TAPES = VECTORS / "tapes"
WIDTH, HEIGHT, LEFT, TOP = 384, 248, 32, 24
BLACK, RED, GREEN, BLUE, CYAN = (0, 0, 0), (255, 85, 85), (0, 255, 0), (85, 85, 255), (85, 255, 255)

# Prints the text at X, up to a zero.
PRINT = """
print   ldb     ,x+
        beq     printed
        CALL    PUTC
        bra     print
printed rts
"""

OPEN_PRINTER = """
        lda     #PRCO_OPEN
        sta     PR.OPC
        CALL    PRCO
        lda     #PRCO_WRITE
        sta     PR.OPC
"""


def bin_file(entry, *records):
    """A Thomson BIN file of (address, bytes) records."""
    return b"".join(struct.pack(">BHH", 0, len(data), address) + data for address, data in records) \
        + struct.pack(">BHH", 0xFF, 0, entry)


def block(kind, payload):
    return b"\x01" * 16 + bytes([0x3C, 0x5A, kind, (len(payload) + 2) & 255]) + payload + bytes([-sum(payload) & 255])


def k7_file(name, contents):
    """A machine-code file on tape."""
    blocks = [block(1, contents[at:at + 254]) for at in range(0, len(contents), 254)]
    return block(0, name.ljust(8).encode() + b"BIN\x02\0\0") + b"".join(blocks) + block(0xFF, b"")


def read_png(data):
    """Rows of (red, green, blue), from an 8-bit RGB file."""
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    width, height, depth, colour_type = struct.unpack(">IIBB", data[16:26])
    assert (depth, colour_type) == (8, 2)
    packed, at = b"", 8
    while at < len(data):
        size, kind = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + size] if kind == b"IDAT" else b""
        at += size + 12
    raw, stride = zlib.decompress(packed), 3 * width
    rows, above = [], bytes(stride)
    for y in range(height):
        above = unfilter(raw[y * (stride + 1)], raw[y * (stride + 1) + 1:(y + 1) * (stride + 1)], above)
        rows.append(list(zip(above[0::3], above[1::3], above[2::3])))
    return rows


def unfilter(kind, line, above):
    if kind == 0 or (kind == 2 and not any(line)):
        return line if kind == 0 else above
    line = bytearray(line)
    for i, b in enumerate(above):
        a, c = (line[i - 3], above[i - 3]) if i >= 3 else (0, 0)
        paeth = min((a, b, c), key=lambda value: abs(a + b - c - value)) if kind == 4 else 0
        line[i] = line[i] + (0, a, b, (a + b) // 2, paeth)[kind] & 255
    return bytes(line)


def read_wav(path):
    with wave.open(str(path)) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        return file.getframerate(), list(memoryview(file.readframes(file.getnframes())).cast("h"))


def pitch(samples, rate):
    rises = [i for i in range(1, len(samples)) if samples[i - 1] < 0 <= samples[i]]
    return (len(rises) - 1) * rate / (rises[-1] - rises[0])


class EmulatorTest(ProgramTest):
    def assemble(self, name, code, origin=0x4000):
        """`code` starts the program. The extension of `name` chooses the format."""
        self.write("source.asm", f' include "mo5.inc"\n org {origin}\nstart\n{code}\n end start\n')
        formats = {"bin": "decb", "elf": "elf", "s19": "srec", "hex": "ihex", "m5": "abs", "rom": "abs"}
        self.call("as6809", "-f", formats[name.rpartition(".")[2]], "-o", name, "source.asm")
        (self.dir / "source.asm").unlink()
        return name

    def printing(self, name, operands, then="rts"):
        """A program that clears the screen and prints the operands of an FCB."""
        return self.assemble(name, f" ldx #text\n bsr print\n {then}\n{PRINT}\ntext fcb 12\n{operands}\n fcb 0")

    def run_headless(self, *options, **settings):
        return self.call("mo5emu", "--headless", *options, **settings)

    def refuse_headless(self, *options, **settings):
        return self.refuse("mo5emu", "--headless", *options, **settings)

    def screen(self, *options, **settings):
        lines = self.run_headless("--print-screen", *options, **settings).out.split("\n")
        self.assertEqual((len(lines), lines[-1]), (26, ""))
        return lines[:-1]

    def memory(self, place, *options, **settings):
        """The bytes at "ADDRESS:LENGTH" after a run."""
        return self.run_headless("--dump", f"{place}:-", *options, **settings).stdout

    def free_rom(self):
        """The monitor and the loader."""
        self.call("mo5emu", "--export-rom", "free")
        return self.read("free/mo5.rom"), self.read("free/basic5.rom")
