"""A headless run ends where it is asked to, and never hangs."""
from tests.host.helpers import TAPES, EmulatorTest
from tests.readers import read_png
from tests.tapes import binary, tape_file

ENDLESS = binary((0x4000, b"\x20\xFE"))
# Sleeps in CWAI, which costs the host next to nothing.
ASLEEP = binary((0x4000, bytes.fromhex("3CEF 20FC")))
TICKS = "loop cwai #$EF\n inc count\n bra loop\ncount fcb 0"


class Goals(EmulatorTest):
    def test_an_address_in_every_spelling(self):
        self.assemble("p.elf", " inc count\nhere inc count\n rts\ncount fcb 0")
        for address in "$4003", "0x4003", "&H4003", "16387", "here", "start+3":
            self.assertEqual(self.memory("count:1", "--until", address, "p.elf"), b"\1")

    def test_the_entry_itself_finds_the_program_in_place(self):
        self.write("p.bin", ENDLESS)
        self.assertEqual(self.memory("0x4000:2", "--until=0x4000", "p.bin"), b"\x20\xFE")

    def test_an_unknown_symbol(self):
        self.assemble("p.elf", "finished rts")
        self.refuse_headless("--until=finshed", "--screenshot=s.png", "p.elf", saying="did you mean 'finished'")
        self.refuse_headless("--until=start", TAPES / "pattern.k7", saying="symbols come from an ELF file")

    def test_the_code_of_a_call_is_not_an_address(self):
        self.assemble("p.elf", " GOTO PUTC")
        self.refuse_headless("--until=PUTC", "p.elf", saying="'PUTC' is the constant 2")

    def test_symbols_of_another_build_are_pointed_out_when_they_matter(self):
        self.assemble("p.elf", " rts\n fill 1,100\ncount fcb 7")
        self.call("k7tool", "create", "-o", "p.k7", "p.elf")
        self.assemble("p.bin", " rts\n fill 1,100\ncount fcb 7")
        self.assertEqual(self.run_headless("--until-return", "--dump=count:1:-", "p.k7").err, "")
        self.assemble("p.elf", " rts\n fill 1,101\ncount fcb 7")
        for name in "p.k7", "p.bin":
            self.assertIn("p.elf: is not the program", self.run_headless("--until-return", "--dump=count:1:-", name).err)
            self.assertEqual(self.run_headless("--until-return", name).err, "")

    def test_a_cartridge_takes_no_symbols_from_the_same_program_linked_for_ram(self):
        self.assemble("p.m5", " bra start\n org $EFFE\n fdb start", origin=0xB000)
        self.assemble("p.elf", " bra start")
        self.assertIn("p.elf: is linked for RAM", self.run_headless("--until=start", "p.m5", status=1).err)
        self.assertEqual(self.run_headless("--until=0xB000", "p.m5").err, "")

    def test_the_firmwares_symbols_serve_when_there_is_no_program(self):
        self.run_headless("--until=call_getc", "--seconds=2")

    def test_return_is_the_programs_own(self):
        self.assemble("p.elf", " bsr inner\n CALL GETC\n inc count\n rts\ninner inc count\n rts\ncount fcb 0")
        self.assertEqual(self.memory("count:1", "--until-return", "p.elf"), b"\2")

    def test_text_over_the_edge_and_over_lines(self):
        self.printing("p.bin", f' fcc "{"-" * 37}WRAPPED"\n fcb 13,10\n fcc "NEXT"', then="bra *")
        for text in "WRAPPED", "PPED\nNEXT":
            self.run_headless("--seconds=3", "--until-text", text, "p.bin")

    def test_any_one_goal_is_enough(self):
        self.run_headless("--until=0x1234", "--until-text=NEVER", "--until-return", TAPES / "pattern.bin")

    def test_time_running_out_fails_but_leaves_the_picture(self):
        self.write("p.bin", ENDLESS)
        for goal, words in [("--until=0x5000", "0x5000 was not reached"), ("--until-return", "did not return"),
                            ("--until-text=HI", "did not show 'HI'")]:
            result = self.run_headless(goal, "--seconds=2", "--screenshot=s.png", "p.bin", status=1)
            self.assertIn(f"{words} within 2 s", result.err)
        self.assertEqual(len(read_png(self.read("s.png"))), 248)

    def test_seconds_from_the_start_of_the_program(self):
        self.assemble("p.elf", TICKS)
        self.call("k7tool", "create", "-o", "p.k7", "p.elf")
        for name in "p.elf", "p.k7":
            self.assertIn(self.memory("count:1", "--seconds=+2", name)[0], (100, 101))


class Hangs(EmulatorTest):
    def test_a_cut_tape_is_an_error_and_leaves_no_file(self):
        whole = (TAPES / "pattern.k7").read_bytes()
        for size in 35, 200, 312, len(whole) - 30:
            self.write("cut.k7", whole[:size])
            for limits in [], ["--seconds=1"], ["--seconds=30"], ["--until-text=PATTERN OK"], ["--until-return", "--seconds=30"]:
                self.refuse_headless(*limits, "--screenshot=s.png", "--audio-out=s.wav", "cut.k7",
                                     saying="error: cut.k7: the tape is cut short")

    def test_a_cut_recording(self):
        self.write("cut.wav", (TAPES / "pattern.wav").read_bytes()[:150000])
        self.refuse_headless("--until-return", "--screenshot=s.png", "cut.wav", saying="error: cut.wav")

    def test_a_cut_after_the_file_that_is_loaded_is_only_a_warning(self):
        whole = (TAPES / "pattern.k7").read_bytes()
        self.write("cut.k7", whole + whole[:200])
        self.assertIn("warning: cut.k7", self.run_headless("--until-return", "cut.k7").err)

    def test_a_game_that_leaves_the_motor_on_is_not_waiting_for_tape(self):
        self.assemble("p.bin", " lda #K7MO_READ\n CALL K7MO\ntune ldb #NOTE_LA\n CALL NOTE\n tst SYS_PORTA\n bra tune")
        self.write("p.k7", tape_file("P", self.read("p.bin")) + tape_file("CUT", bytes(10))[:40])
        self.assertNotIn("error", self.run_headless("--deck=free-running", "--seconds=20", "p.k7").err)

    def test_nor_is_one_that_is_in_the_same_call_at_the_end_of_each_frame(self):
        self.assemble("p.bin", """
        orcc    #$50
        lda     #K7MO_READ
        CALL    K7MO
shown   tst     BEAM_FRAME
        bpl     shown
hidden  tst     BEAM_FRAME
        bmi     hidden
        ldx     #100
wait    leax    -1,x
        bne     wait
        CALL    KTST
        beq     shown
        rts""")
        self.run_headless("--key=+3:space", "--until-return", "p.bin")

    def test_a_bad_checksum(self):
        damaged = bytearray((TAPES / "pattern.k7").read_bytes())
        damaged[100] ^= 1
        self.write("bad.k7", damaged)
        errors = self.run_headless("--seconds=100", "bad.k7", status=1).err
        self.assertRegex(errors, "warning: bad.k7.*checksum.*\n.*error: bad.k7: did not load.*bad checksum")

    def test_loading_with_no_tape(self):
        self.assertIn("none in the deck", self.run_headless("--type=LOADM\\n", status=1).err)

    def test_a_program_that_returns_without_meeting_the_goal(self):
        self.assertIn("waiting at its prompt, under 'PATTERN OK'",
                      self.run_headless("--until-text=NEVER", TAPES / "pattern.bin", status=1).err)

    def test_a_program_that_prints_ok_and_reads_keys_is_not_the_prompt(self):
        wait = "ldx #1000\nwait CALL GETC\n leax -1,x\n bne wait\n ldb #'!\n CALL PUTC\n rts"
        self.printing("p.bin", ' fcc "OK"\n fcb 13,10', then=wait)
        self.run_headless("--until-text=!", "p.bin")

    def test_with_no_end_given_it_stops_at_the_prompt(self):
        self.assertIn("PATTERN OK", self.screen(TAPES / "pattern.k7"))

    def test_an_endless_program_meets_the_default_limits(self):
        self.write("p.bin", ASLEEP)
        self.assertRegex(self.run_headless("p.bin").err, "note: stopped after 6[01] s")
        self.assertRegex(self.run_headless("--until-return", "p.bin", status=1).err, "within 60[01] s")

    def test_a_locked_cpu_is_reported_with_its_address(self):
        self.write("p.k7", tape_file("P", binary((0x4000, b"\x12\xCD"))))
        self.assertIn("$CD at $4001 has locked the CPU", self.run_headless("--seconds=99", "p.k7", status=1).err)
