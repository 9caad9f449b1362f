"""What the tests of mo5emu share: small programs, and ways to run them."""
from tests.readers import wav_channels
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


def read_wav(path):
    shape, channels = wav_channels(path)
    assert (shape.nchannels, shape.sampwidth) == (1, 2)
    return shape.framerate, list(channels[0])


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
