"""--check: each mistake is caught on its line, and sound programs are left alone."""
from tests.debug.support import DebuggerTest
from tests.support import add_cases

# The words expected, and a routine whose line marked HERE is at fault.
MISTAKES = {
    "recursion": ("the stack has grown into the program", "again bsr again ; HERE"),
    "pushes": ("the stack has grown into the program", " orcc #$50\nagain pshs a ; HERE\n bra again"),
    "own stack over a variable": ("grown into the program, at $5001 <score+1>", """
        lds     #top
again   bsr     again   ; HERE
        org     $5000
score   rmb     2
bottom  rmb     64
top"""),
    "loaded stack over data": ("grown into the program, at $5002", """
        lds     #top
again   pshs    a       ; HERE
        bra     again
        org     $5000
        fcb     1,2,3
        zmb     64
top"""),
    "user stack": ("U stack has grown into the program", " ldu #$4100\nagain pshu a ; HERE\n bra again"),
    "stack under the program": ("into the monitor's variables", " orcc #$50\n lds #$2400\nagain bsr again ; HERE"),
    "jump astray": ("running RAM that was never written, at $7000", " jmp $7000 ; HERE"),
    "return astray": ("running RAM that was never written, at $7000", " ldx #$7000\n pshs x\n rts ; HERE"),
    "running off the end": ("running RAM that was never written", " nop ; HERE"),
    "reading": ("reading RAM that was never written, at $7001", " sta $7000\n ldd $7000 ; HERE"),
    "reading a reservation": ("never written, at $4007 <count>", " inc count ; HERE\n rts\ncount rmb 1"),
    "reading another bank": ("reading RAM that was never written, at $B000",
                             " lda #$0C\n sta $A7CB\n sta $B000\n inca\n sta $A7CB\n lda $B000 ; HERE"),
    "opcode": ("undocumented opcode (01)", " fcb $01,$00 ; HERE"),
    "prefixed opcode": ("undocumented opcode (11 F1)", " fcb $11,$F1,0,0 ; HERE"),
    "locking opcode": ("undocumented opcode (14)", " fcb $14 ; HERE"),
    "postbyte": ("undocumented indexed postbyte (30 87)", " fcb $30,$87 ; HERE"),
    "register pair": ("undocumented register pair (1F 81)", " fcb $1F,$81 ; HERE"),
    "code that changed": ("undocumented opcode (1B)", "again nop ; HERE\n lda #$1B\n sta again\n bra again"),
    "monitor": ("write to ROM, at $F800", " sta $F800 ; HERE"),
    "basic": ("write to ROM, at $EF00", " clr $EF00 ; HERE"),
    "protected bank": ("write to ROM, at $B000", " lda #$04\n sta $A7CB\n sta $B000 ; HERE"),
    "nothing": ("where an MO5 has ROM or nothing", " sta $A000 ; HERE"),
    "palette": ("$A7DA, a register that only the MO6 has", " sta $A7DA ; HERE"),
    "display mode": ("$A7DC, a register that only the MO6 has", " sta $A7DC ; HERE"),
    "ram page": ("a register that only the MO6 has", " sta $A7E5 ; HERE"),
}

SOUND = {
    "reserved stack": " sts saved\n lds #top\n call BIIP\n cwai #$EF\n lds saved\n rts\nsaved rmb 2\nbottom rmb 80\ntop",
    "loaded stack": " sts saved\n lds #top\n call BIIP\n lds saved\n rts\nsaved fdb $1234\n fill $AA,80\ntop",
    "clear": " clr flag\n inc flag\n rts\nflag rmb 1",
    "stack as a brush": " orcc #$50\n sts saved\n lds #last\n pshs d,x,y\n lds saved\n rts\nsaved rmb 2\n"
                        "one rmb 3\ntwo rmb 3\nlast",
    "copied code": " lda #$39\n sta $7000\n jmp $7000",
    "changed operand": " inc again+1\nagain lda #0\n cmpa #3\n bne routine\n rts",
    "screen and devices": " lda $0100\n com $0200\n lda $A7E7\n clr $A7E4\n clr $A7CD\n lda $F000\n lda $A000\n rts",
    "extension": " lda #$0C\n sta $A7CB\n sta $C000\n lda $C000\n clr $A7CB\n rts",
    "monitor calls": """
        ldb     #$7F
text    call    PUTC
        decb
        bne     text
        ldb     #30
scroll  pshs    b
        ldb     #CHAR_LF
        call    PUTC
        puls    b
        decb
        bne     scroll
        ldx     #10
        ldy     #20
        call    PLOT
        call    GETP
        ldx     #300
        call    DRAW
        lda     #1
        ldx     #1
        call    GETS
        call    JOYS
        call    GETC
        call    KTST
        call    LPIN
        call    GETL
        ldb     #NOTE_LA
        call    NOTE
        goto    MENU""",
}


class Check(DebuggerTest):
    def assemble_routine(self, body):
        self.assemble(f' include "mo5.inc"\n org $4000\nstart bsr routine ; CALLER\n rts\nroutine\n{body}\n end start\n')

    def check(self, *options, program="game.elf", status):
        return self.call("mo5emu", "--headless", "--check", "--seconds", "8", *options, program, status=status).err

    def catches(self, case):
        words, body = case
        self.assemble_routine(body)
        report = self.check(status=1)
        self.assertTrue(report.startswith(f"{self.place('HERE')}: error: "), report)
        self.assertIn(words, report)
        self.assertIn("; HERE\n", report)
        self.assertRegex(report, rf"\n#0 (?s:.*)\n#\d+ +\$4000 <start> in start at {self.place('CALLER')}\n$")

    def allows(self, body):
        self.assemble_routine(body)
        self.assertEqual(self.call("mo5emu", "--headless", "--check", "--seconds", "3", "game.elf").err, "")

    def test_a_deep_backtrace_is_short(self):
        self.assemble_routine("again bsr again")
        self.assertRegex(self.check(status=1), r"<the same \d{5} more times>")
        self.assemble_routine("ping bsr pong\npong bsr ping")
        self.assertLess(len(self.check(status=1).splitlines()), 40)

    def test_without_symbols_and_from_tape(self):
        self.assemble_routine("again bsr again ; HERE\n fcb 1,2,3")
        self.call("as6809", "-o", "bare.bin", "game.asm")
        self.call("k7tool", "create", "-o", "bare.k7", "bare.bin")
        self.call("k7tool", "create", "-o", "game.k7", "game.elf")
        for program in ("bare.bin", "bare.k7"):
            self.assertIn("mo5emu: error: stack overflow: the stack has grown into the program, at $4007\n#0  $4003",
                          self.check("--seconds", "20", program=program, status=1))
        self.assertIn(self.place("HERE"), self.check("--seconds", "20", program="game.k7", status=1))

    def test_cartridge(self):
        self.assemble(" org $B000\nstart lds #$9000\n sta $BFFC\n sta $B800 ; HERE\n org $EFFE\n fdb start\n end start\n")
        self.call("as6809", "-f", "abs", "-o", "game.m5", "game.asm")
        self.assertIn(f"{self.place('HERE')}: error: write to ROM", self.check(program="game.m5", status=1))

    def test_at_the_prompt_it_stops_and_can_go_on(self):
        self.assemble_routine(" sta $F800 ; HERE\n rts")
        answers = self.debug("continue", "reverse-step", "continue", "continue", options=["--check"], status=1)
        self.assertIn("write to ROM", answers[0])
        self.assertEqual(self.stopped_at(answers[1]), self.line("HERE"))
        self.assertIn("write to ROM", answers[2])
        self.assertIn("has returned", answers[3])

    def test_the_loader_is_clean(self):
        typed = r'HELP\nCLEAR,&H8000\nSAVEM"A",&HF000,&HF010,0\nLOADM"\n'
        result = self.call("mo5emu", "--headless", "--check", "--seconds", "15", "--type", typed)
        self.assertIn("waiting for a tape", result.err)

    def test_another_rom_is_trusted_and_its_memory_test_does_not_count(self):
        self.assemble_routine(" lda $7000 ; HERE")
        self.write("basic.asm", """
        org     $C000
basic   ldx     #$2600
size    com     ,x              ; reads RAM that was never written
        com     ,x+
        cmpx    #$A001          ; and writes past its end
        bne     size
        sta     $F000
        fcb     $1B
        lds     #$9ECF
        andcc   #$AF
idle    bra     idle
        org     $EFFE
        fdb     basic
""")
        self.call("as6809", "-f", "abs", "-o", "basic.rom", "basic.asm")
        self.call("mo5emu", "--export-rom", "free")
        self.write("other.rom", self.read("basic.rom") + self.read("free/mo5.rom"))
        self.assertIn(f"{self.place('HERE')}: error: reading RAM", self.check("--rom", "other.rom", status=1))


add_cases(Check, MISTAKES, Check.catches)
add_cases(Check, {f"allows {name}": body for name, body in SOUND.items()}, Check.allows)
