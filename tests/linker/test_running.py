"""What the default layouts give really starts in an MO5."""
from tests.linker.linking import LinkTest

MAIN = """\
        import  print,__direct_page
        export  start
        section code
start   lda     #__direct_page
        tfr     a,dp
        ldx     #text
        stx     <cursor
        jsr     print
        bra     *
        export  cursor
        section direct,bss
cursor  rmb     2
        section data
text    fcb     $1B,$47,$1B,$50,$0C ; colours and a clear screen, which reset does not give
        fcn     "LINKED WELL"
"""
PRINT = """\
        import  cursor
        export  print
        section code
print   ldx     cursor
next    ldb     ,x+
        beq     done
        swi
        fcb     2               ; PUTC
        bra     next
done    rts
"""


class Running(LinkTest):
    def run_linked(self, name):
        self.call("ld6809", "-o", name, self.assemble("print", PRINT), self.assemble("main", MAIN))
        if name.endswith(".bin"):
            self.call("k7tool", "create", "-o", "game.k7", name)
            name = "game.k7"
        self.call("mo5emu", "--headless", "--seconds", 30, "--until-text", "LINKED WELL", name)

    def test_elf(self):
        self.run_linked("game.elf")

    def test_bin_from_a_tape(self):
        self.run_linked("game.bin")

    def test_cartridge(self):
        self.run_linked("game.m5")
