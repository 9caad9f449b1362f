"""--trace and --profile. Cycle counts are the data sheet's."""
import re

from tests.debug.support import DebuggerTest

# heavy: LDX 3 + 1000 * (LEAX 5 + BNE 3) + BSR 7 + RTS 5 = 8015, and light: NOP 2 + RTS 5 = 7.
PROGRAM = """
        include "mo5.inc"
        org     $4000
start   ldx     #on_tick
        stx     TIMEPT
        inc     TIMEPT+2
        ldb     #10
again   bsr     heavy
        decb
        bne     again
        bsr     hop
        call    FRM1
        bsr     tail
        clr     TIMEPT+2
        rts
heavy   ldx     #1000
spin    leax    -1,x    ; the hot line
        bne     spin
        bsr     light
        rts
hop     bra     light
light   nop
        rts
tail    goto    FRM1
on_tick mul
        rti
        end     start
"""


class Tools(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.assemble(PROGRAM)

    def run_with(self, *options, **more):
        return self.call("mo5emu", "--headless", "--until-return", *options, "game.elf", **more)

    def routines_in(self, table):
        rows = re.findall(r"^ *(\d+) +[\d.]+ +(\d+) +[\d.]+ +(\d+)  (.+)$", table, re.M)
        return {name: (int(own), int(total), int(calls)) for own, total, calls, name in rows}

    def test_profile_table(self):
        table = self.run_with("--profile", "out").out
        routines = self.routines_in(table)
        self.assertEqual(routines["heavy"], (80150, 80220, 10))
        self.assertEqual(routines["light"], (77, 77, 11))
        self.assertEqual(routines["hop"], (3, 10, 1))
        self.assertEqual(routines["tail"][0], 19)
        self.assertEqual(routines["CALL FRM1"][2], 2)
        ticks = routines["on_tick"][2]
        self.assertIn(ticks, (4, 5))
        self.assertEqual(routines["on_tick"][0], ticks * (11 + 15))
        self.assertEqual(sum(own for own, _, _ in routines.values()), int(re.match(r"Profile: (\d+) cycles", table)[1]))
        self.assertRegex(table, rf"Line\n +50000 +[\d.]+ +10000  {self.place('the hot line')}  spin +leax")

    def test_callgrind_annotate_agrees(self):
        self.need("callgrind_annotate")
        routines = self.routines_in(self.run_with("--profile", "out").out)
        for column, inclusive in enumerate(("no", "yes")):
            result = self.call("callgrind_annotate", "--threshold=100", f"--inclusive={inclusive}", "out")
            self.assertEqual(result.err, "")
            shown = {name: int(cycles.replace(",", ""))
                     for cycles, name in re.findall(r"^ *([\d,]+) .*\) +game\.asm:(\w+)$", result.out, re.M)}
            self.assertEqual(shown, {name: routines[name][column]
                                     for name in ("start", "heavy", "light", "hop", "tail", "on_tick")})
            self.assertRegex(result.out, r"50,000 .* 10,000 .* spin    leax")

    def test_recursion_is_counted_once(self):
        self.assemble(" org $4000\nstart orcc #$50\n ldb #3\n bsr down\n rts\n"
                      "down decb\n beq last\n bsr down\nlast rts\n end start\n")
        self.assertEqual(self.routines_in(self.run_with("--profile", "out").out)["down"], (44, 44, 3))

    def test_they_end_when_the_program_returns(self):
        whole = self.call("mo5emu", "--headless", "--seconds", "2", "--profile", "a", "--trace", "b", "game.elf").out
        self.assertEqual(whole, self.run_with("--profile", "a").out)
        self.assertRegex(self.read("b").decode().splitlines()[-1], r" RTS .* S=9ECD .* game.asm:15$")

    def test_a_routine_reached_by_a_pushed_address(self):
        self.assemble(" org $4000\nstart orcc #$50\n bsr choose\n rts\n"
                      "choose ldx #chosen\n pshs x\n rts\nchosen mul\n rts\n end start\n")
        self.assertEqual(self.routines_in(self.run_with("--profile", "out").out)["chosen"], (16, 16, 1))

    def test_profile_at_the_prompt(self):
        answers = self.debug("advance heavy", "profile on", "finish", "profile off", "continue", "info profile",
                             "info profile 1", "profile save part")
        self.assertEqual(self.routines_in(answers[5])["heavy"], (8015, 8022, 1))
        self.assertEqual(list(self.routines_in(answers[6])), ["heavy"])
        self.assertIn(b"fn=heavy\n", self.read("part"))

    def test_trace(self):
        self.run_with("--trace", "out")
        lines = self.read("out").decode().splitlines()
        self.assertRegex(lines[0], r"^ *\d+ 4000  8E 40 \w\w +LDX  #on_tick +A=\w\w B=\w\w X=\w{4} Y=\w{4} U=\w{4} "
                                   rf"S=9ECD DP=21 CC=\S{{8}}  start  {self.place('#on_tick')}$")
        self.assertEqual(sum("LEAX -1,X" in line and "  spin  " in line for line in lines), 10000)
        self.assertEqual(sum("GOTO FRM1" in line for line in lines), 1)
        entry = next(i for i, line in enumerate(lines) if line.endswith("----  IRQ"))
        self.assertEqual(int(lines[entry + 1].split()[0]) - int(lines[entry].split()[0]), 19)
        self.assertEqual(self.run_with("--trace", "-").stdout, self.read("out"))

    def test_trace_at_the_prompt(self):
        self.debug("advance light", "set cc.i = 1", "trace a part", "stepi 2", "trace off", "next")
        self.assertEqual([line.split()[3] for line in self.read("a part").decode().splitlines()], ["NOP", "RTS"])

    def test_outputs_that_cannot_be_written(self):
        for option in ("--trace", "--profile"):
            self.assertIn("/dev/full", self.run_with(option, "/dev/full", status=1).err)
            self.refuse("mo5emu", "--headless", option, "none/out", "game.elf", saying="none/out")
            self.refuse("mo5emu", "--headless", option, "game.elf", "game.elf", saying="game.elf")
