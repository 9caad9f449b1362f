"""Drives MAME's MO5, with no window, on our exported firmware: a check that owes nothing to mo5emu.

    with Mame(self, tape="game.wav") as mame:      # `self` is a ProgramTest; skips without MAME
        mame.type('LOADM"",,R\\n')
        mame.run_until_text("SCORE", seconds=60)   # or mame.run_until_tape_ends(), mame.run(2)
        mame.joystick(0, "left", "fire")
        mame.run(0.5)
        self.assertEqual(mame.read(0x3000, 2), b"...")

The machine runs only inside those calls, and is at its prompt when the block starts.
"""
import math
import os
import subprocess

from tests.support import environment

FRAMES_A_SECOND = 50
COLUMNS, ROWS = 40, 25
SCRPT, EFCMPT, GENPTR = 0x2021, 0x2030, 0x2073

# By key number. "~" stands for a key that gives no character, or none with SHIFT.
PLAIN = "N~JHUY76" ",~KGIT85" ".~LFOR94" "@~MDPE03" " ~BS/Z-2" "X~VQ*A+1" "W~C~\n~~~"
SHIFTED = "~~~~~~'&" "<~~~~~(%" ">~~~~~)$" "^~~~~~~#" '~~~~?~="' "~~~~:~;!" "~~~~~~~~"
NAMED = {"EFF": 0x01, "INS": 0x09, "HOME": 0x11, "RIGHT": 0x19, "SPACE": 0x20, "DOWN": 0x21, "LEFT": 0x29,
         "UP": 0x31, "RAZ": 0x33, "ENTREE": 0x34, "CNT": 0x35, "ACC": 0x36, "STOP": 0x37, "SHIFT": 0x38,
         "BASIC": 0x39}
DIRECTIONS = {"up": 1, "down": 2, "left": 4, "right": 8}

# Runs inside MAME. Between frames it answers our requests, until one of them sets `frames`.
SERVER = r"""
machine = manager.machine
space = machine.devices[":maincpu"].spaces["program"]
ram = emu.item(machine.devices[":ram"].items["0/m_pointer"])
frames = 0
local requests = io.open(os.getenv("REQUESTS"), "r")
local answers = io.open(os.getenv("ANSWERS"), "w")

function hex(bytes)
  return (bytes:gsub(".", function(c) return string.format("%02x", c:byte()) end))
end
function input(port, bits)
  for _, field in pairs(machine.ioport.ports[port].fields) do
    field:set_value(field.mask & bits ~= 0 and 1 or 0)
  end
end
for _, cassette in pairs(machine.cassettes) do deck = cassette end

emu.register_frame_done(function()
  frames = frames - 1
  while frames <= 0 do
    local line = requests:read("l")
    if not line then frames = math.maxinteger; machine:exit(); return end
    local good, answer = pcall(load(line, "request", "t", _ENV))
    answers:write(good and "=" or "!", tostring(answer), "\n")
    answers:flush()
  end
end)
"""


def keys_for(character):
    if character != "~" and character.upper() in PLAIN:
        return [PLAIN.index(character.upper())]
    assert character != "~" and character in SHIFTED, f"no MO5 key gives {character!r}"
    return [NAMED["SHIFT"], SHIFTED.index(character)]


class Mame:
    """`tape` and `sound` (a WAV of the run, complete after the block) are in the test's folder."""

    def __init__(self, test, tape=None, sound=None):
        test.need("mame")
        self.test = test
        self.folder = test.dir / "mame"
        self.sticks = [(), ()]
        test.call("mo5emu", "--export-rom", self.folder / "mo5")
        (self.folder / "server.lua").write_text(SERVER)
        command = ["mame", "mo5", "-noreadconfig", "-rompath", ".", "-video", "none", "-sound", "none",
                   "-nothrottle", "-skip_gameinfo", "-extension", "", "-snapshot_directory", ".",
                   "-autoboot_delay", "0", "-autoboot_script", "server.lua",
                   # Under 300 s, this also keeps MAME from waiting for a key about our ROM's checksums.
                   "-seconds_to_run", "299"]
        if tape is not None:
            command += ["-cass", str(test.dir / tape)]
        if sound is not None:
            command += ["-wavwrite", str(test.dir / sound)]
        (their_requests, requests), (answers, their_answers) = os.pipe(), os.pipe()
        with open(self.folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                command, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                pass_fds=(their_requests, their_answers),
                env=environment(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy",
                                REQUESTS=f"/dev/fd/{their_requests}", ANSWERS=f"/dev/fd/{their_answers}"))
        os.close(their_requests)
        os.close(their_answers)
        self.requests, self.answers = os.fdopen(requests, "w"), os.fdopen(answers)
        self.has_tape = tape is not None
        test.addCleanup(self.close)

    def __enter__(self):
        if self.has_tape:
            self.ask("deck:play()")
        self.run_until_text("OK", seconds=5)
        self.run(0.1)
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        try:
            self.requests.close()
        except BrokenPipeError:
            pass  # MAME has gone already, and ask() has said why
        self.process.wait()
        self.answers.close()

    def ask(self, lua):
        """Runs one line of Lua in MAME and gives its result as text."""
        self.requests.write(lua + "\n")
        self.requests.flush()
        answer = self.answers.readline()
        if not answer.startswith("="):
            self.test.fail(f"MAME failed on {lua!r}: {answer}\n{(self.folder / 'log').read_text()}")
        return answer[1:-1]

    # Running

    def run(self, seconds):
        self.ask(f"frames = {max(1, round(seconds * FRAMES_A_SECOND))}")

    def run_until(self, condition, seconds, what="the condition"):
        """Looks four times a second, and fails the test if `seconds` run out."""
        for _ in range(math.ceil(seconds * 4)):
            if condition():
                return
            self.run(0.25)
        if not condition():
            self.test.fail(f"MAME: no sign of {what} in {seconds} s. The screen:\n{self.text()}")

    def run_until_text(self, text, seconds):
        self.run_until(lambda: text in self.text(), seconds, repr(text))

    def run_until_tape_ends(self, seconds=290):
        """Until the motor has stayed off for a second, which is longer than it stops within a file."""
        self.run_until(self.motor_is_on, 5, "the motor starting")
        looks = []
        self.run_until(lambda: looks.append(self.motor_is_on()) or not any(looks[-5:]), seconds,
                       "the motor stopping")

    # Input

    def hold(self, *keys):
        """From now on exactly these keys are down: characters, names from NAMED, or key numbers."""
        rows = [0] * 8
        for key in keys:
            for number in [key] if isinstance(key, int) else [NAMED[key]] if key in NAMED else keys_for(key):
                rows[7 - number // 8] |= 1 << number % 8
        self.ask(" ".join(f'input(":keyboard.{row}", {bits})' for row, bits in enumerate(rows)))

    def type(self, text):
        for character in text:
            self.hold(character)
            self.run(0.06)
            self.hold()
            self.run(0.06)

    def joystick(self, number, *held):
        """From now on that stick holds these: "up", "down", "left", "right", "fire"."""
        self.sticks[number] = held
        directions = sum(DIRECTIONS[what] << 4 * stick
                         for stick, all_held in enumerate(self.sticks) for what in all_held if what != "fire")
        buttons = sum(0x40 << stick for stick, all_held in enumerate(self.sticks) if "fire" in all_held)
        self.ask(f'input(":game_port_directions", {directions}) input(":game_port_buttons", {buttons})')

    # Looking

    def read(self, address, length):
        """Memory as the CPU sees it. Reading I/O registers has its usual effects."""
        return bytes.fromhex(self.ask(f"return hex(space:read_range({address}, {address + length - 1}, 8))"))

    def pixel_plane(self):
        return bytes.fromhex(self.ask("return hex(ram:read_block(0, 8000))"))

    def colour_plane(self):
        return bytes.fromhex(self.ask("return hex(ram:read_block(0x2000, 8000))"))

    def register(self, name):
        return int(self.ask(f'return machine.devices[":maincpu"].state["{name}"].value'))

    def motor_is_on(self):
        return self.read(0xA7C2, 1)[0] & 0x38 == 0x30

    def text(self):
        """The screen as 25 lines. A cell that is no ASCII glyph of the current font reads as a blank."""
        font = self.read(min(int.from_bytes(self.read(GENPTR, 2), "big"), 0x10000 - 96 * 8), 96 * 8)
        glyphs = {font[8 * n:8 * n + 8][::-1]: chr(0x20 + n) for n in reversed(range(95))}
        plane = bytearray(self.pixel_plane())
        cursor = int.from_bytes(self.read(SCRPT, 2), "big")
        if self.read(EFCMPT, 1) != b"\0" and cursor < len(plane):
            plane[cursor] ^= 0xFF
        plane = bytes(plane)
        return "\n".join(
            "".join(glyphs.get(plane[320 * row + column:320 * (row + 1):COLUMNS], " ")
                    for column in range(COLUMNS)).rstrip() for row in range(ROWS))

    def screenshot(self, name):
        """Writes a PNG in the test's folder, border included."""
        self.ask(f'for _, screen in pairs(machine.screens) do screen:snapshot([[{self.test.dir / name}]]) end')
