"""The real window, on a virtual X display, worked with xdotool.

Each test's program reports through the printer, which is a pipe: so a test waits for what it
expects, and never for a length of time.
"""
import os
import select
import struct
import subprocess
import time

from tests.host.helpers import BLUE, CYAN, HEIGHT, LEFT, OPEN_PRINTER, TAPES, TOP, WIDTH, EmulatorTest, pitch
from tests.host.test_output import TONE
from tests.readers import read_png
from tests.support import SOURCE, TIME_OUT, environment

PATIENCE = TIME_OUT / 5
READY = 0xFF


def reporting(code):
    """A program that says it is ready, and then runs `code`. Its `report` sends B to the test."""
    return f"""{OPEN_PRINTER}
        ldb     #{READY}
        lbsr    report
{code}
report  pshs    b
        CALL    PRCO
        ldb     #10
        CALL    PRCO
        puls    b,pc
"""


# Reports what GETC gives, and returns at CNT+C.
CODES = reporting("""
next    CALL    GETC
        beq     next
        cmpb    #3
        beq     done
        bsr     report
        bra     next
done    rts
""")

# Reports each key's number as it goes down, and the same plus $80 as it comes up.
MATRIX = reporting("""
sweep   ldb     #57
        ldx     #was
test    tfr     b,a
        asla
        sta     SYS_PORTB
        lda     SYS_PORTB
        anda    #$80
        cmpa    b,x
        beq     same
        sta     b,x
        pshs    b
        orb     b,x
        bsr     report
        puls    b
same    decb
        bpl     test
        bra     sweep
was     fill    $80,58
""")

PEN = reporting("""
press   CALL    LPIN
        bcc     press
        CALL    GETL
        bcs     press
        pshs    x,y
        puls    b
        bsr     report
        puls    b
        bsr     report
        puls    d
        bsr     report
lift    CALL    LPIN
        bcs     lift
        bra     press
""")

# Reports each change of stick 0: its four directions, and $40 for fire.
STICK = reporting("""
        clrb
same    pshs    b
        ldd     GAME_PORTA
        anda    #$0F
        andb    #$40
        pshs    a
        orb     ,s+
        eorb    #$4F
        cmpb    ,s+
        beq     same
        bsr     report
        bra     same
""")

# Counts the keys, and reports the count.
COUNTER = reporting("""
next    CALL    GETC
        beq     next
        inc     count
        ldb     count
        bsr     report
        bra     next
count   fcb     0
""")

# By number in the matrix, as an American keyboard gives them.
EVERY_KEY = """n Delete j h u y 7 6   comma Insert k g i t 8 5   period Home l f o r 9 4   at Right m d p e 0 3
               space Down b s slash z minus 2   x Left v q asterisk a plus 1
               w Up c End Return Control_L Tab Escape   Shift_L Alt_L""".split()
KEY_LEFT, KEY_2, KEY_SHIFT = 0x29, 0x27, 0x38


class WindowTest(EmulatorTest):
    def setUp(self):
        super().setUp()
        self.need_feature("SDL")
        self.need("Xvfb", "xdotool")
        (self.dir / "x").mkdir()
        server = self.spawn("Xvfb", "-displayfd", "1", "-screen", "0", "800x600x24", "-fbdir", "x", "-noreset",
                            "-nolisten", "tcp", "-extension", "GLX", stderr=subprocess.DEVNULL)
        self.display = {"DISPLAY": ":" + server.stdout.readline().decode().strip(), "SDL_AUDIODRIVER": "dummy",
                        "LC_ALL": "C.UTF-8",
                        "LSAN_OPTIONS": f"suppressions={SOURCE}/tests/host/leaks.txt:print_suppressions=0"}

    def spawn(self, *command, env=None, **options):
        process = subprocess.Popen([str(word) for word in command], cwd=self.dir, env=environment(**(env or {})),
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, bufsize=0, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def xdotool(self, *words):
        return self.call("xdotool", *words, env=self.display).out

    def open(self, *options, **settings):
        self.emulator = self.spawn("mo5emu", "--scale=2", "--printer=-", *options, stderr=subprocess.PIPE,
                                   env={**self.display, **settings})
        self.window = self.wait_for("the window", lambda: self.call(
            "xdotool", "search", "--onlyvisible", "--name", "mo5emu", env=self.display, status=None).out.strip())
        self.xdotool("windowmove", self.window, 0, 0, "windowfocus", self.window)

    def start(self, code, *options):
        self.open(*options, self.assemble("p.bin", code))
        self.expect([READY])

    def reports(self, count):
        data = b""
        while len(data) < 2 * count and select.select([self.emulator.stdout], [], [], PATIENCE)[0]:
            more = os.read(self.emulator.stdout.fileno(), 2 * count - len(data))
            if not more:
                self.fail(f"mo5emu has ended: {self.emulator.stderr.read().decode()}")
            data += more
        return data[::2]

    def expect(self, wanted):
        self.assertEqual(self.reports(len(wanted)), bytes(wanted))

    def wait_for(self, what, look):
        deadline = time.monotonic() + PATIENCE
        while not (found := look()):
            self.assertLess(time.monotonic(), deadline, f"no sign of {what}")
            time.sleep(0.05)
        return found

    def row(self, y):
        """One line of the X screen, from its XWD file."""
        with open(self.dir / "x" / "Xvfb_screen0", "rb") as file:
            header = struct.unpack(">25I", file.read(100))
            file.seek(header[0] + 12 * header[19] + y * header[12])
            line = file.read(header[12])
        return list(zip(line[2::4], line[1::4], line[0::4]))

    def is_dark(self, x, y):
        """Whether the window has put a panel over this pixel of the picture."""
        return max(self.row(2 * y)[2 * x]) < 64

    def wait_for_picture(self):
        self.wait_for("the picture", lambda: self.row(0)[0] == CYAN)


class Keys(WindowTest):
    TEXT = "aZ09 !\"#$%&'()*+,-./:;<=>?@ aabb11\"\""

    def test_qwerty(self):
        self.start(CODES, "--until-return")
        self.xdotool("type", "--delay", 12, self.TEXT + "^")
        self.expect(self.TEXT.upper().encode() + b"^")
        self.xdotool("key", "BackSpace", "ctrl+a", "alt+n", "shift+space", "a", "shift+b", "ctrl+c")
        self.expect(b"\x08\x1D\x01\xB9aB")
        self.assertEqual((self.emulator.wait(PATIENCE), self.emulator.stderr.read()), (0, b""))

    def test_azerty(self):
        self.need("setxkbmap")
        self.xdotool("key", "Shift_L")  # the keymap belongs to the keyboard that was used last
        self.call("setxkbmap", "fr", env=self.display)
        self.start(CODES)
        # By position: Q, W, 1, Shift+1, 2, AltGr+0, M, and Ctrl+Q on an American keyboard.
        self.xdotool("key", "24", "25", "10", "50+10", "11", "108+19", "58", "37+24")
        self.expect(b"AZ&1\x16Be@,\x01")
        self.xdotool("type", "--delay", 12, "09!\"$%()*+-./:;<=>?")
        self.expect(b"09!\"$%()*+-./:;<=>?")

    def test_every_key_of_the_mo5(self):
        self.start(MATRIX)
        self.xdotool("key", *EVERY_KEY)
        pressed = []
        while pressed[-1:] != [57]:
            report = self.reports(1)
            self.assertTrue(report, f"only these came: {pressed}")
            pressed += [key for key in report if key < 0x80]
        self.assertEqual([key for key in pressed if key != KEY_SHIFT], list(range(56)) + [57])
        self.assertEqual(pressed[-2], KEY_SHIFT)

    def test_a_key_is_held_until_it_is_released_or_the_focus_goes(self):
        self.start(MATRIX)
        self.xdotool("keydown", "Left", "keydown", "2")
        self.assertEqual(set(self.reports(2)), {KEY_LEFT, KEY_2})
        self.xdotool("keydown", "Shift_L", "keyup", "11", "keyup", "Shift_L")
        self.wait_for("the key that went down", lambda: self.reports(1) == bytes([0x80 + KEY_2]))
        root = self.xdotool("search", "--maxdepth", 0, "--name", "").split()[0]
        self.xdotool("windowfocus", root)
        self.wait_for("the release", lambda: self.reports(1) == bytes([0x80 + KEY_LEFT]))

    def test_overlapping_keys_all_arrive(self):
        self.start(CODES)
        self.xdotool(*"keydown a keydown n keyup a keydown w keyup n keydown h keyup w keyup h".split())
        self.expect(b"ANWH")

    def test_paste(self):
        self.need("xclip")
        self.write("clip", 'Print "é"\r\n')
        self.spawn("xclip", "-quiet", "-selection", "clipboard", "clip", env=self.display, stderr=subprocess.DEVNULL)
        self.wait_for("the clipboard", lambda: self.call("xclip", "-o", "-selection", "clipboard", env=self.display,
                                                         status=None).out)
        self.start(CODES)
        self.xdotool("key", "ctrl+shift+v")
        self.expect(b'Print "\x16Be"\r')

    def test_the_keyboard_joystick(self):
        self.start(STICK, "--keyboard-joystick")
        for move, wanted in ("keydown Up", 1), ("keydown space", 0x41), ("keyup Up", 0x40), ("keyup space", 0):
            self.xdotool(*move.split())
            self.expect([wanted])
        self.xdotool("key", "Right")
        self.expect([8, 0])


class Picture(WindowTest):
    def test_the_pen_and_sharp_pixels_at_two_sizes(self):
        self.start(" CALL FRM1\n lda #$80\n sta 40*100\n" + PEN)
        self.xdotool("mousemove", 2 * (LEFT + 300) + 1, 2 * (TOP + 7), "click", 1)
        self.expect([1, 44, 7])

        self.xdotool("windowsize", self.window, 400, 600)  # the picture is then at (8, 176), at its own size
        self.wait_for("the new size", lambda: self.row(176 + TOP + 100)[:400] ==
                      [CYAN] * (8 + LEFT) + [BLUE] + [CYAN] * (391 - LEFT))
        self.assertEqual(self.row(599)[0], CYAN)
        self.xdotool("mousemove", 8 + LEFT, 176 + TOP + 199, "click", 1)
        self.expect([0, 0, 199])

    def test_a_screenshot_is_the_picture_and_help_covers_it(self):
        self.start(" ldb #20\n CALL PUTC\n" + CODES)  # with no cursor
        self.wait_for_picture()
        self.xdotool("key", "F12", "F12")
        self.wait_for("the screenshots", (self.dir / "p-002.png").exists)
        rows = read_png(self.read("p-002.png"))
        self.assertIn(BLUE, rows[TOP + 4])
        for y in range(TOP + 40):
            self.assertEqual(self.row(2 * y + 1)[:2 * WIDTH], [pixel for pixel in rows[y] for _ in range(2)])
        self.xdotool("key", "F1")
        self.wait_for("the help", lambda: self.is_dark(LEFT - 6, HEIGHT // 2))
        self.xdotool("key", "Escape", "x")
        self.expect(b"X")

    def test_a_tape_loads_at_full_speed_unless_told_to_wait(self):
        self.assemble("p.bin", CODES + " fill 1,20000")
        self.call("k7tool", "create", "-o", "p.k7", "p.bin")  # far longer than this test's patience
        self.open("p.k7")
        self.expect([READY])
        self.emulator.terminate()
        self.emulator.wait()
        self.open("--real-time", "p.k7")
        self.wait_for("the tape's position", lambda: self.is_dark(LEFT - 6, HEIGHT - 18) and
                      (0x56, 0x60, 0x7A) in self.row(2 * (HEIGHT - 23)))


class Commands(WindowTest):
    def count(self, wanted):
        self.xdotool("key", "x")
        self.expect([wanted])

    def test_states_pause_reset_and_restart(self):
        self.start(COUNTER)
        self.count(1)
        self.xdotool("key", "F2")
        self.count(2)
        self.xdotool("key", "F3")
        self.count(2)
        self.assertTrue((self.dir / "p.state").exists())
        self.xdotool("key", "F6", "a", "b", "F6")
        self.count(3)
        self.xdotool("key", "shift+F5")
        self.expect([READY])
        self.count(1)

    def test_a_key_just_after_a_load_is_not_taken_for_the_one_before_the_save(self):
        self.start(COUNTER)
        self.xdotool("key", "--delay", 0, "x")
        self.expect([1])
        self.xdotool("key", "F2")
        self.wait_for("the state", (self.dir / "p.state").exists)
        # As if saved while the key was down: the monitor's KEY holds its number.
        self.run_headless("--batch", "--ex=set *KEY = KEY_X", "--save-state=p.state", "p.state")
        self.xdotool("key", "--delay", 0, "F3", "x")
        self.expect([2])

    def test_a_state_holds_no_key_and_no_stick(self):
        self.start(STICK, "--keyboard-joystick")
        self.xdotool("keydown", "a", "keydown", "Up")
        self.expect([1])
        self.xdotool("key", "F2")
        self.wait_for("the state", (self.dir / "p.state").exists)
        self.assertEqual(self.memory("0xA7CC:1", "--seconds=0", "p.state"), b"\xFF")
        self.assertRegex(self.run_headless("--batch", "--ex=info machine", "p.state").out, r"keys down +\$0+ ")

    def test_the_reset_button_keeps_memory(self):
        self.start(COUNTER)
        self.count(1)
        self.xdotool("key", "F5")
        self.wait_for("the prompt", lambda: self.xdotool("type", "exec&h4000\r") or
                      select.select([self.emulator.stdout], [], [], 2)[0])
        self.expect([READY])
        self.count(2)

    def test_going_back_to_the_start(self):
        self.start(COUNTER)
        self.count(1)
        self.count(2)
        self.xdotool("keydown", "F7")
        # "No further back" is longer than "Going back".
        self.wait_for("the far end", lambda: self.is_dark(WIDTH - LEFT + 8 - 120, TOP - 8))
        self.xdotool("keyup", "F7")
        self.expect([READY])
        self.count(1)

    def test_watch_restarts_and_survives_a_bad_build(self):
        self.start(COUNTER, "--watch")
        self.write("p.bin", b"\0\1")
        self.assertIn(b"p.bin", self.emulator.stderr.readline())
        self.count(1)
        self.assemble("p.bin", reporting(" ldb #42\n bsr report\n rts"))
        self.expect([READY, 42])


class Debugging(WindowTest):
    def test_a_tape_at_full_speed_stops_at_its_entry(self):
        self.assemble("p.elf", " rts\n fill 1,2000")
        self.call("k7tool", "create", "-o", "p.k7", "p.elf")
        self.assertIn("$4000 <start>", self.call("mo5emu", "--batch", "p.k7", env=self.display).out)


class Sound(WindowTest):
    def test_the_device_gets_the_tone(self):
        self.open("--seconds=+1", self.assemble("p.bin", TONE), SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE="heard")
        self.assertEqual(self.emulator.wait(PATIENCE), 0)
        # On a loaded machine this device runs slow, and the sound is then squeezed by up to 15 %.
        samples = [sample for sample in memoryview(self.read("heard")).cast("h") if sample != 0]
        self.assertAlmostEqual(pitch(samples[-10000:], 44100), 535, delta=55)

    def test_with_no_device_it_says_so_and_goes_on(self):
        result = self.call("mo5emu", "--until-return", "--print-screen", TAPES / "pattern.k7",
                           env={**self.display, "SDL_AUDIODRIVER": "none"})
        self.assertEqual(result.err, "mo5emu: warning: there is no sound device; going on without sound\n")
        self.assertIn("PATTERN OK", result.out)
        self.assertEqual(self.call("mo5emu", "--mute", "--full-screen", "--seconds=0.1",
                                   env={**self.display, "SDL_AUDIODRIVER": "none"}).err, "")


class NoDisplay(EmulatorTest):
    def test_it_says_so_and_prints_the_screen(self):
        result = self.call("mo5emu", TAPES / "pattern.k7", env={"SDL_VIDEODRIVER": "x11"})
        self.assertRegex(result.err, r"\Amo5emu: warning: (there is no display|this build has no window).*\n\Z")
        self.assertIn("PATTERN OK", result.out)
