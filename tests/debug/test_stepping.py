"""Going forwards: steps, breakpoints, watchpoints and the call stack."""
import re

from tests.debug.support import DebuggerTest


class Stepping(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.assemble("calls.asm")

    def until(self, words):
        return [f"tbreak {self.place(words)}", "continue"]

    def test_starts_at_the_entry(self):
        self.debug()
        self.assertIn(f"$4000 <start> in start at {self.place('the entry')}\n", self.banner)
        self.assertIn("ldx     #on_tick", self.banner)

    def test_next_passes_over_macros_calls_and_interrupts(self):
        self.assert_stops(self.until("first use"), *(("next", words) for words in (
            "second use", "calls outer", "after outer", "plain monitor call", "calls say_b", "calls print",
            "calls pause", "after pause", "calls descend", "after descend")))

    def test_step_enters_macros_and_calls_but_not_the_monitor(self):
        self.assert_stops(self.until("second use"), *(("step", words) for words in (
            "second of the macro", "calls outer", "start of outer", "calls inner", "start of inner",
            "stores the total", "end of inner", "end of outer", "after outer", "plain monitor call",
            "calls say_b", "ldb     #'B'", "tail monitor call", "calls print")))

    def test_next_over_nested_and_repeated_macros_of_another_file(self):
        self.write("m.inc", "inner macro\n nop\n inca\n endm\nouter macro\n incb\n inner\n decb\n endm\n")
        self.assemble(' include "m.inc"\nlocal macro\n clra\n outer\n clrb\n endm\n org $4000\nstart outer\n'
                      " local ; one\n rept 2\n inner ; two\n endr\n rts\n end start\n")
        self.assert_stops([], ("next", "; one"), ("next", "; two"), ("next", "; two"), ("next", "rts"))

    def test_steps_with_a_count_never_land_in_a_handler(self):
        self.assert_stops(self.until("counts down"), ("step 20000", "counts down"), ("next 2001", "bne     wait"))
        self.assertEqual(self.last(*self.until("counts down"), "nexti 20000", "print/d x"), "2500\n")

    def test_next_over_waits(self):
        self.assert_stops(self.until("after the loop"), ("next", "after the wait"), ("next", "the last lines"))

    def test_stepi_enters_the_monitor_and_finish_leaves_it(self):
        answers = self.debug(*self.until("plain monitor call"), "stepi", "backtrace", "finish")
        self.assertEqual(self.routines(answers[-2]), ["CALL PUTC", "start"])
        self.assertEqual(self.stopped_at(answers[-1]), self.line("calls say_b"))

    def test_finish_from_a_tail_call_ends_in_the_callers_caller(self):
        self.assert_stops([*self.until("tail monitor call"), "stepi"], ("finish", "calls print"))
        self.assert_stops(self.until("tail monitor call"), ("next", "calls print"))

    def test_finish_of_a_routine_that_pulled_its_return_address(self):
        self.assert_stops(self.until("reads the text"), ("finish", "calls pause"))

    def test_finish_of_a_selected_frame(self):
        self.assert_stops([*self.until("start of inner"), "up"], ("finish", "after outer"))
        self.debug("finish", status=1)
        self.assertIn("the outermost frame has no caller", self.result.err)

    def test_recursion(self):
        answers = self.debug("break bottom", "continue", "backtrace", "delete", "finish", "backtrace")
        self.assertEqual(self.routines(answers[2]), ["descend"] * 3 + ["start"])
        self.assertEqual(self.routines(answers[5]), ["descend"] * 2 + ["start"])
        answers = self.debug(*self.until("; calls itself"), "next", "backtrace")
        self.assertEqual(self.routines(answers[-1]), ["descend", "start"])

    def test_backtrace_through_an_interrupt(self):
        answers = self.debug(*self.until("counts down"), *self.until("counts a tick"), "backtrace",
                             "finish", "finish", "backtrace", "info frame")
        self.assertEqual(self.routines(answers[4]), ["count", "on_tick", "pause", "start"])
        self.assertRegex(answers[4], r"in on_tick .*\n    <IRQ>\n#2 ")
        self.assertEqual(self.routines(answers[7]), ["pause", "start"])
        self.assertIn(f"at {self.place('calls pause')}\nS returns to $9ECD", answers[8])

    def test_an_interrupt_does_not_make_a_breakpoint_hit_twice(self):
        answers = self.debug("break wait", "ignore 1 99999", "continue", "info breakpoints")
        self.assertIn("The program has returned", answers[2])
        self.assertRegex(answers[3], r"keep y +12500 ")

    def test_until_and_advance(self):
        self.assert_stops(self.until("the loop's end"), ("until", "after the loop"))
        self.assert_stops([], (f"until {self.line('after pause')}", "after pause"), ("advance bottom", "bottom  rts"))
        self.assert_stops(self.until("start of outer"), ("until inner", "after outer"))

    def test_jump(self):
        self.assertIn("has returned", self.last("break outer", "jump done"))

    def test_frames(self):
        answers = self.debug(*self.until("start of inner"), "up", "up", "down", "frame 0", "frame")
        self.assertEqual([self.routines(answer)[0] for answer in answers[2:]],
                         ["outer", "start", "outer", "inner", "inner"])
        self.assertIn("; calls inner", answers[2])

    def test_cycles_between_stops(self):
        # The data sheet: LDD immediate 3 cycles, STD extended 6.
        answers = self.debug(*self.until("start of inner"), "set cc.i = 1", "next 2", "info cycles")
        self.assertIn("(+9 cycles)", answers[3])
        self.assertRegex(answers[4], r"since the last stop +9 cycles")

    def test_run_for(self):
        cycles = int(re.search(r"\(\+(\d+) cycles\)", self.last("run-for 0.05"))[1])
        self.assertIn(cycles, range(50000, 50040))

    def test_a_stack_lent_out_keeps_its_frames(self):
        self.assemble("""
        org     $4000
start   orcc    #$50
        bsr     blast
        nop             ; after the blast
        bsr     leave
        nop
back    bra     back
blast   sts     saved
        lds     #$9F80+$70
        puls    d,x,y
        lds     #$1F40
        pshs    d,x,y
        lds     saved
last    rts
leave   leas    2,s
        bra     back
saved   fdb     0
        end     start
""")
        answers = self.debug("break last", "break back", "continue", "backtrace", "continue", "backtrace")
        self.assertEqual([self.routines(answers[3]), self.routines(answers[5])], [["blast", "start"], ["start"]])


class Breakpoints(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.assemble("calls.asm")

    def test_every_way_to_name_a_place(self):
        address = int(self.last("print/u inner"))
        line = self.line("start of inner")
        for place in ("inner", "*inner", f"${address:X}", f"*0x{address:x}", f"&H{address:X}", f"*{address}",
                      f"game.asm:{line}", f"{self.dir}/game.asm:{line - 1}", f"{line}", "INNER", "outer+6"):
            with self.subTest(place):
                self.assertIn(f"Breakpoint 1, ${address:04X} <inner> in inner", self.last(f"break {place}", "run"))

    def test_a_line_of_a_macro_stops_at_each_use(self):
        answers = self.debug(f"break {self.place('second of the macro')}", "continue", "continue")
        self.assertIn("(2 places)", answers[0])
        self.assertIn(f"in a macro from {self.place('first use')}", answers[1])
        self.assertIn(f"in a macro from {self.place('second use')}", answers[2])

    def test_conditions_and_counts(self):
        self.assertEqual(self.last("break wait if x == 77 && !cc.z", "continue", "print/d x"), "77\n")
        self.assertEqual(self.last("break again", "condition 1 $b < 3", "continue", "print/d b"), "2\n")
        self.assertEqual(self.last("break again", "continue", "continue 3", "print/d b"), "2\n")
        self.assertIn("never changes", self.last("break again if total == 3"))

    def test_deleting_and_disabling(self):
        for removal in ("delete 1", "disable 1", "clear outer"):
            self.assertIn("Breakpoint 2,", self.last("break outer", "break inner", removal, "continue"))
        self.assertIn("Breakpoint 1,", self.last("break outer", "disable", "enable 1", "continue"))
        self.assertIn("No breakpoints", self.last("tbreak outer", "continue", "info breakpoints"))

    def test_a_range_of_breakpoints(self):
        listed = self.last("break outer", "break inner", "break again", "delete 2", "delete 1-2", "info breakpoints")
        self.assertEqual([line[0] for line in listed.splitlines()[1:]], ["3"])

    def test_habits_from_gdb(self):
        answers = self.debug("break inner", "continue", "display total", "backtrace", "bt full", "info stack",
                             "info display")
        self.assertEqual(answers[4:], [answers[3], answers[3], "1: total\n"])

    def test_comparing_a_label_with_a_number_gets_a_note(self):
        answers = self.debug("assert total > 0", "print total == 3", "print *total == 3", "print 2 > 1")
        self.assertEqual(["a label is an address" in answer for answer in answers], [True, True, False, False])

    def test_a_monitor_call_by_its_name(self):
        self.assemble(' include "mo5.inc"\nLIVES equ 3\n org $4000\nstart ldb #42\n CALL PUTC\n rts\n end start\n')
        for answer in self.debug("break PUTC if b == 42", "continue", "run")[1:]:
            self.assertRegex(answer, r"^Breakpoint 1, \$F... <call_putc>")
        self.debug("break LIVES", status=1)
        self.assertIn("'LIVES' is the constant 3", self.result.err)

    def test_a_label_that_two_sources_have(self):
        self.write("one.asm", " section code\n export start\n import other\nstart nop\nloop jmp other\n")
        self.write("two.asm", " section code\n export other\nother nop\nloop rts\n")
        for name in "one", "two":
            self.call("as6809", "-c", "-g", "-o", f"{name}.o", f"{name}.asm")
        self.call("ld6809", "-e", "start", "-o", "game.elf", "one.o", "two.o")
        self.assertIn("(2 places)", self.last("break loop"))
        for answer in self.debug("break two.asm:loop", "continue", "run")[1:]:
            self.assertIn("at two.asm:4", answer)

    def test_commands(self):
        script = 'break again\ncommands\nsilent\nprintf "%d,", b\ncontinue\nend\ncontinue\n'
        self.assertIn("5,4,3,2,1,The program has returned", self.last(script))

    def test_run_stops_at_a_breakpoint_on_the_entry_and_starts_again(self):
        answers = self.debug("break start", "run", "continue", "run", "print/d *ticks", "start", "starti")
        self.assertIn("Breakpoint 1,", answers[1])
        self.assertIn("Breakpoint 1,", answers[3])
        self.assertEqual(answers[4], "0\n")
        self.assertIn("at the program's entry", answers[5])
        self.assertRegex(answers[6], r"=> \$F[0-9A-F]{3} <")

    def test_watchpoint_shows_the_writer_and_both_values(self):
        answers = self.debug("watch total", "continue", "continue")
        self.assertIn("2 bytes", answers[0])
        self.assertIn(f"at {self.place('stores the total')}: $0000 -> $1234", answers[1])
        self.assertIn(f"at {self.place('again   inc')}: $1234 -> $1235", answers[2])

    def test_read_and_access_watchpoints(self):
        self.assertRegex(self.last("rwatch total", "continue"), r"<total> read by \$\w+ <again>")
        self.assertIn("<total> written by", self.last("awatch total", "continue"))
        self.assertIn("$1237 -> $1238", self.last("watch word(total) if [total] == $1238", "continue"))

    def test_watchpoint_on_one_plane(self):
        self.assemble("""
        org     $4000
start   orcc    #$50
        lda     $A7C0
        ora     #1
        sta     $A7C0
        clr     $1000   ; pixels
        deca
        sta     $A7C0
        com     $1000   ; colours
        rts
        end     start
""")
        self.assertIn(f"at {self.place('; colours')}: $46 -> $B9", self.last("watch colour:$1000", "continue"))
        self.assertIn(f"at {self.place('; pixels')}: ", self.last("watch pixel($1000)", "continue"))

    def test_symbols_beside_a_tape_and_in_the_firmware(self):
        self.call("k7tool", "create", "-o", "game.k7", "game.elf")
        answers = self.debug("break inner", "continue", "info symbols report_basic", "info line [$FFFA]",
                             program="game.k7")
        self.assertEqual(self.stopped_at(answers[1]), self.line("start of inner"))
        self.assertIn("report_basic_program (firmware)", answers[2])
        self.assertRegex(answers[3], r"^\$F\w+ <\w+> at \w+\.asm:\d+")

    def test_symbols_of_another_build_are_pointed_out(self):
        self.call("k7tool", "create", "-o", "game.k7", "game.elf")
        self.debug(program="game.k7")
        self.assertEqual(self.result.err, "")
        self.assemble(self.source.replace("clra", "nop"))
        self.debug(program="game.k7")
        self.assertIn("game.elf: is not the program that has started", self.result.err)

    def test_a_fast_loader_is_passed_over(self):
        self.call("k7tool", "create", "--turbo", "-o", "game.wav", "game.elf")
        self.assertIn("has returned", self.last("continue", options=["--check"], program="game.wav"))
        self.assertIn(f"at {self.place('the entry')}", self.banner)

    def test_symbols_from_another_file(self):
        self.call("as6809", "-o", "bare.bin", "game.asm")
        self.assertIn("=> $4003", self.last("step", program="bare.bin"))
        self.assertIn("in inner", self.last("break inner", "run", options=["--symbols", "game.elf"], program="bare.bin"))
        self.assertIn("in inner", self.last("symbol-file game.elf", "break inner", "run", program="bare.bin"))
        self.refuse("mo5emu", "--headless", "--debug", "--symbols", "none.elf", "--screenshot", "a.png", "bare.bin",
                    saying="none.elf")

    def test_linked_program(self):
        self.write("main.asm", " section code\n export start\n import far\nstart jsr far\n rts\n endsection\n end start\n")
        self.write("lib/far.asm", " section code\n export far\nfar nop\n rts\n endsection\n")
        self.call("as6809", "-c", "-g", "-o", "main.o", "main.asm")
        self.call("as6809", "-c", "-g", "-o", "far.o", "lib/far.asm")
        self.call("ld6809", "-o", "game.elf", "main.o", "far.o")
        answer = self.last("break far.asm:4", "continue", "backtrace")
        self.assertRegex(answer, r"#0 .* <far\+1> in far at lib/far.asm:4\n#1 .* <start> in start at main.asm:4\n")
