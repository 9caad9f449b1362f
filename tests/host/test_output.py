"""What a run leaves: text, pictures, sound, memory, printing and tapes."""
import resource
import subprocess
import time

from tests.host.helpers import (BLACK, BLUE, CYAN, GREEN, HEIGHT, LEFT, OPEN_PRINTER, RED, TAPES, TOP, WIDTH,
                                EmulatorTest, pitch, read_wav)
from tests.readers import read_png
from tests.support import environment

# The DAC turns over every 1000 cycles.
TONE = """
        orcc    #$50
        clr     GAME_CRB
        ldd     #$3F04
        sta     GAME_PORTB
        stb     GAME_CRB
loop    sta     GAME_PORTB
        eora    #$3F
        ldb     #197
wait    decb
        bne     wait
        brn     loop
        bra     loop
"""

# Red border for the upper half of the window and green below it, in every frame.
RASTER = """
        orcc    #$50
frame   tst     BEAM_FRAME
        bpl     frame
        lda     #2*COLOUR_RED
        sta     SYS_PORTA
        ldx     #800
wait    leax    -1,x
        bne     wait
        lda     #2*COLOUR_GREEN
        sta     SYS_PORTA
rest    tst     BEAM_FRAME
        bmi     rest
        bra     frame
"""


class ScreenText(EmulatorTest):
    def shown(self, operands):
        return self.screen("--until-return", self.printing("p.bin", operands))

    def test_every_ascii_character(self):
        lines = self.shown(" fcb " + ",".join(str(code) for code in range(0x21, 0x80)))
        self.assertEqual("".join(lines), bytes(range(0x21, 0x7F)).decode() + "█")

    def test_accents(self):
        pairs = "Aa Ca Ha Ae Be Ce He Ci Hi Co Ho Au Cu Hu Kc".split()
        lines = self.shown("\n".join(f' fcb 22\n fcc "{pair}"' for pair in pairs))
        self.assertEqual(lines[0], "àâäèéêëîïôöùûüç")

    def test_enlarged_text_reads_as_text(self):
        lines = self.shown("\n".join(f' fcb 13,10,10,27,{size}\n fcc "BIG TITLE-1"' for size in (0x71, 0x72, 0x73)))
        self.assertEqual([line for line in lines if line], ["BIG TITLE-1"] * 3)

    def test_the_cursor_never_shows(self):
        self.printing("p.bin", ' fcc "AB"\n fcb 8,17', then="bra *")
        for step in range(8):
            self.assertEqual(self.screen("--seconds", f"+{0.5 + step * 0.021}", "p.bin")[:2], ["AB", ""])
            self.assertNotIn("_", "".join(self.screen("--seconds", 1 + step * 0.021)))

    def test_the_font_is_found_through_genptr(self):
        self.assemble("p.bin", """
                ldd     #12*256+'A
                CALL    PUTC
                ldx     #glyph-8*('Q-32)
                stx     GENPTR
                ldb     #'Q
                CALL    PUTC
                ldb     #13
                CALL    PUTC
                rts
glyph           fcb     1,2,4,8,16,32,64,255""")
        self.assertIn("AQ", self.screen("--until-return", "p.bin"))

    def test_graphics_are_marked(self):
        self.assemble("p.bin", " ldb #12\n CALL PUTC\n CALL FRM1\n lda #$A5\n sta 321\n rts")
        self.assertEqual(self.screen("--until-return", "p.bin")[1], " ▒")


class Pictures(EmulatorTest):
    def test_a_goal_shows_what_has_just_been_drawn(self):
        self.assemble("p.bin", " CALL FRM1\n lda #$80\n sta 7999\n rts")
        self.run_headless("--until-return", "--screenshot=s.png", "p.bin")
        rows = read_png(self.read("s.png"))
        self.assertEqual((len(rows[0]), len(rows)), (WIDTH, HEIGHT))
        self.assertEqual([rows[0][0]] + rows[TOP + 199][LEFT + 311:LEFT + 314], [CYAN, CYAN, BLUE, CYAN])

    def test_a_timed_picture_follows_the_beam(self):
        self.run_headless("--seconds=2", "--screenshot=s.png", self.assemble("p.bin", RASTER))
        border = [row[0] for row in read_png(self.read("s.png"))]
        self.assertEqual(set(border[TOP + 1:TOP + 99]), {RED})
        self.assertEqual(set(border[TOP + 102:]), {GREEN})

    def test_power_on_is_dark_and_can_go_to_a_pipe(self):
        self.write("idle.rom", b"\x20\xFE".ljust(0xFFE, b"\xFF") + b"\xF0\x00")
        rows = read_png(self.run_headless("--rom=idle.rom", "--seconds=0.1", "--screenshot=-").stdout)
        self.assertIn(rows[0][0], (BLACK, (255, 170, 85)))


class Streams(EmulatorTest):
    def test_sound_has_its_length_and_pitch(self):
        self.run_headless("--seconds=2", "--audio-out=s.wav", self.assemble("p.bin", TONE))
        rate, samples = read_wav(self.dir / "s.wav")
        self.assertEqual((rate, len(samples)), (44100, 88200))
        self.assertAlmostEqual(pitch(samples[rate:], rate), 500, delta=0.5)
        piped = self.run_headless("--seconds=2", "--audio-out=-", "p.bin").stdout
        self.assertEqual(piped[44:], self.read("s.wav")[44:])

    def test_the_printer(self):
        self.assemble("p.bin", f"{OPEN_PRINTER} clrb\nloop CALL PRCO\n incb\n bne loop\n rts")
        self.run_headless("--until-return", "--printer=out.txt", "p.bin")
        self.assertEqual(self.read("out.txt"), bytes(range(256)))

    def test_several_dumps_and_a_colon_in_a_name(self):
        self.assemble("p.elf", ' rts\ntext fcc "ABCD"\nsize equ 3')
        self.run_headless("--until-return", "--dump=text:size:a:b", "--dump=0:65536:all", "p.elf")
        self.assertEqual(self.read("a:b"), b"ABC")
        self.assertEqual((len(self.read("all")), self.read("all")[0x4001:0x4005]), (65536, b"ABCD"))

    def test_recording_gives_the_original_roms_tape(self):
        save = ("--type", 'SAVEM"PATTERN",&H6000,&H6257,&H6000\\n', TAPES / "pattern.bin")
        self.run_headless("--record=saved.k7", *save)
        self.assertEqual(self.read("saved.k7"), (TAPES / "pattern.k7").read_bytes())
        for name in "saved.wav", "saved.lep":
            self.run_headless("--record", name, *save)
            self.run_headless("--until-text=PATTERN OK", name)

    def test_recording_nothing_keeps_the_old_tape(self):
        self.write("old.k7", b"precious")
        self.assertIn("saved nothing", self.run_headless("--seconds=1", "--record=old.k7").err)
        self.assertEqual(self.read("old.k7"), b"precious")

    def test_the_benchmark_prints_its_figure(self):
        result = self.call("mo5emu", "--benchmark", "--seconds=1", "--dump=0x6000:3:ran", TAPES / "pattern.bin")
        self.assertRegex(result.out, r"\A\d+\.\d emulated seconds per CPU second\n\Z")
        self.assertEqual(self.read("ran"), (TAPES / "pattern.bin").read_bytes()[5:8])


class Safety(EmulatorTest):
    def test_one_bad_path_writes_none(self):
        self.refuse_headless("--seconds=1", "--audio-out=s.wav", "--screenshot=none/s.png", saying="none/s.png")

    def test_an_input_is_never_an_output(self):
        tape = self.write("p.k7", (TAPES / "pattern.k7").read_bytes())
        for option in "--record", "--screenshot", "--save-state", "--printer", "--audio-out":
            self.refuse_headless("--seconds=0", option, "./p.k7", "p.k7", saying="is also an input")
        self.assertEqual(tape.read_bytes(), (TAPES / "pattern.k7").read_bytes())

    def test_two_outputs_with_one_name(self):
        self.refuse_headless("--seconds=0", "--printer=x", "--dump=0:1:x", saying="two outputs")

    def test_a_full_disk_ends_the_run_and_keeps_the_old_file(self):
        self.write("s.wav", b"old")
        self.refuse_headless("--seconds=1000000", "--audio-out=s.wav", "--screenshot=s.png", saying="s.wav: cannot write",
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000)))
        self.assertEqual(self.read("s.wav"), b"old")
        self.refuse_headless("--seconds=0", "--screenshot=/dev/full", saying="No space left")

    def test_ctrl_c_leaves_nothing(self):
        with subprocess.Popen(["mo5emu", "--headless", "--seconds=1000000", "--screenshot=s.png"], cwd=self.dir,
                              env=environment()) as process:
            while not self.files() and process.poll() is None:
                time.sleep(0.005)
            process.terminate()
        self.assertEqual((process.returncode, self.files()), (-15, []))
