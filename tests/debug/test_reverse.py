"""Going backwards."""
import random
import re

from tests.debug.support import DebuggerTest

STATE = 'printf "%d %X %X %X %X %X %X %X\\n", $cycles, pc, d, x, y, u, s, cc'


class Reverse(DebuggerTest):
    def test_finds_a_corruption_a_minute_old(self):
        self.assemble("corruption.asm")
        answers = self.debug("break crashed", "continue", "watch lives", "reverse-continue", "backtrace",
                             "print/d y", "print/d *lives", "info history", "continue", "continue")
        self.assertIn(f"<lives> written by $4028 <store> at {self.place('the stray write')}: $03 -> $EE", answers[3])
        self.assertEqual(self.stopped_at(answers[3]), self.line("the stray write"))
        self.assertGreater(int(re.search(r"\(-(\d+) cycles", answers[3])[1]), 60_000_000)
        self.assertEqual(self.routines(answers[4]), ["clear_row", "start"])
        self.assertEqual(answers[5:7], ["100\n", "3\n"])
        self.assertRegex(answers[7], r"ahead +60\d{6} cycles")
        self.assertIn("$03 -> $EE", answers[8])
        self.assertIn("Breakpoint 1,", answers[9])

    def test_history_is_bounded_and_covers_a_minute(self):
        self.assemble(" org $4000\nstart cwai #$EF\n bra start\n end start\n")
        answers = self.debug("run-for 70", "info history", "run-for 70", "info history", "reverse-continue")
        sizes = [int(re.search(r"memory +(\d+) KiB", answer)[1]) for answer in (answers[1], answers[3])]
        self.assertEqual(sizes[0], sizes[1])
        self.assertIn("No more reverse-execution history", answers[4])
        self.assertGreater(int(re.search(r"\(-(\d+) cycles", answers[4])[1]), 60_000_000)

    def test_each_step_back_undoes_one_forwards(self):
        self.assemble("calls.asm")
        for forwards, count in (("step", 60), ("next", 30), ("nexti", 30), ("stepi", 60)):
            with self.subTest(forwards):
                answers = self.debug(*[STATE, forwards] * count, *[f"reverse-{forwards}", STATE] * count)
                self.assertEqual(answers[2 * count + 1::2], answers[0:2 * count:2][::-1])

    def test_many_instructions_at_once(self):
        self.assemble("corruption.asm")
        answers = self.debug("stepi 77", STATE, "stepi 20000", STATE, "reverse-stepi 20000", STATE, "stepi 20000", STATE)
        self.assertEqual([answers[5], answers[7]], [answers[1], answers[3]])

    def test_lines_calls_and_breakpoints(self):
        self.assemble("calls.asm")
        self.assert_stops(["break done", "continue", "break wait if x == 9000", "break inner"],
                          ("reverse-continue", "counts down"), ("reverse-finish", "calls pause"),
                          ("reverse-next 2", "calls say_b"), ("reverse-next 3", "start of inner"),
                          ("reverse-step", "calls inner"), ("reverse-continue", "the entry"))

    def test_the_past_is_replayed_with_its_inputs(self):
        self.assemble("""
        include "mo5.inc"
        org     $4000
start   ldx     #typed
poll    call    GETC
        beq     poll
        stb     ,x+
        call    PUTC
        cmpb    #'Z'
        bne     poll
done    bra     done
typed   zmb     8
        end     start
""")
        answers = self.debug("break done", "type MO5 Z", "continue", STATE, "screen", "reverse-continue", "x/s typed",
                             "continue", STATE, "screen", "x/s typed")
        self.assertIn('""', answers[6])
        self.assertEqual(answers[8:10], answers[3:5])
        self.assertIn('"MO5 Z"', answers[10])

    def test_any_moment_comes_back_with_sticks_pen_and_pokes(self):
        self.assemble("""
        include "mo5.inc"
        org     $4000
start   call    GETL
        tfr     x,d
        addb    GAME_PORTA
        addd    sum
        std     sum
        bra     start
sum     fdb     0
        end     start
""")
        generator = random.Random(7)
        options = []
        for tenth in range(30):
            options += ["--pen", f"+{tenth / 10 + 0.013}:{generator.randrange(300)},{generator.randrange(200)}",
                        "--joystick", f"+{tenth / 10 + 0.05}:0:{generator.choice(['up', 'left', 'none'])}"]
        state = STATE.replace('\\n",', ' %X\\n", [sum],')
        gaps = [generator.randrange(1, 60000) for _ in range(20)]
        forwards = [line for gap in gaps for line in (f"stepi {gap}", f"set y = {gap}", state)]
        backwards = [line for gap in gaps[:0:-1] for line in (f"reverse-stepi {gap}", state)]
        again = [line for gap in gaps[1:] for line in (f"stepi {gap}", state)]
        answers = self.debug(*forwards, *backwards, *again, options=options)
        states = answers[2:len(forwards):3]
        self.assertEqual(answers[len(forwards) + 1::2], states[-2::-1] + states[1:])
        self.assertGreater(len({state.split()[0] for state in states}), 15)

    def test_a_change_in_the_past_makes_a_new_future(self):
        self.assemble("corruption.asm")
        answers = self.debug("run-for 3", "watch lives", "reverse-continue", "set b = 7", "info history",
                             "run-for 2", "print/d *lives", "reverse-continue", "run-for 3", "print/d *lives")
        self.assertRegex(answers[4], r"ahead +0 cycles")
        self.assertIn("No more", answers[7])
        self.assertEqual([answers[6], answers[9]], ["3\n", "3\n"])

    def test_nothing_is_printed_heard_or_counted_twice(self):
        self.assemble("""
        include "mo5.inc"
        org     $4000
start   lda     #PRCO_OPEN
        sta     PR.OPC
        call    PRCO
        lda     #PRCO_WRITE
        sta     PR.OPC
        ldb     #'A'
letter  call    PRCO
        call    BIIP
        incb
        cmpb    #'F'
        bne     letter
        rts
        end     start
""")

        def outputs(*commands):
            names = ("printed", "sound.wav", "trace", "profile")
            self.debug(*commands, options=[word for pair in zip(
                ("--printer", "--audio-out", "--trace", "--profile"), names) for word in pair])
            return [self.read(name) for name in names]

        straight = outputs("continue")
        self.assertEqual(straight[0], b"ABCDE")
        self.assertTrue(straight == outputs("run-for 0.03", "reverse-continue", "continue"))
