"""An MO5 in which a test makes monitor calls one at a time: on our core, or in MAME.

A stub stands where BASIC would. The machine stops at its ENTRY, where a reset ends, and at its
BACK, where each piece of code under test ends. From either, it goes on with an RTI through a frame
that the test has laid out, which sets all the registers.
"""
import os
import re
import struct
import subprocess
from collections import namedtuple
from pathlib import Path

from tests.support import BUILD, SOURCE, ProgramTest, environment

ENTRY, BACK = 0xC000, 0xC010
CODE, STACK = 0x9F00, 0x9E00
STUB_CYCLES = 26
SCREEN_SIZE = 8000
DEFAULTS = dict(A=0x11, B=0x22, X=0x3344, Y=0x5566, U=0x7788, DP=0x99, CC=0x50)
FLAGS = dict(C=1, V=2, Z=4, N=8, I=0x10, H=0x20, F=0x40, E=0x80)
MO5_INC = SOURCE / "as6809" / "include" / "mo5.inc"

Access = namedtuple("Access", "time address value write")


class Names(dict):
    __getattr__ = dict.__getitem__


# The names of mo5.inc, as mo5.PUTC or mo5["PR.OPC"].
mo5 = Names((name, int(number, 16 if dollar else 10)) for name, dollar, number
            in re.findall(r"^([\w.]+) +equ +(\$?)(\w+)", MO5_INC.read_text(), re.M))


class Lost(AssertionError):
    """The monitor did not give control back."""


def monitor_rom():
    return (BUILD / "firmware" / "monitor.rom").read_bytes()


def stub_rom():
    rom = bytearray(b"\xFF" * 0x3000)
    resume = b"\x1A\x50\x10\xCE" + struct.pack(">H", STACK - 12) + b"\x3B"  # ORCC, LDS, RTI
    for address in ENTRY, BACK:
        rom[address - ENTRY:address - ENTRY + len(resume)] = resume
    rom[-2:] = struct.pack(">H", ENTRY)
    return rom


class Machine:
    """What is the same in both emulators. `result` holds the registers after the last call."""

    def ask(self, request):
        self.requests.write(request + "\n")
        self.requests.flush()
        return self.answer()

    def stopped(self, answer):
        self.time, *values = (int(word, 16) for word in answer.split())
        self.now = Names(zip("PC CC A B DP X Y U S".split(), values))

    def go(self, until):
        self.stopped(self.ask(self.GO))
        if self.now.PC != until:
            raise Lost(f"stopped at ${self.now.PC:04X}, not at ${until:04X}")

    def run(self, code, until=BACK, **registers):
        """Runs these bytes until they fall off their end. Returns the cycles taken."""
        r = Names(DEFAULTS, **registers)
        self.poke(CODE, code + b"\x7E" + struct.pack(">H", BACK))
        self.poke(STACK - 12, struct.pack(">BBBBHHHH", r.CC | FLAGS["E"], r.A, r.B, r.DP, r.X, r.Y, r.U, CODE))
        start = self.time
        self.go(until)
        return self.time - start - STUB_CYCLES

    def execute(self, code, until=BACK, **registers):
        self.cycles = self.run(code, until, **registers)
        self.result = self.now
        return self.result

    def call(self, code, **registers):
        return self.execute(bytes([0x3F, code]), ENTRY if code == mo5.MENU else BACK, **registers)

    def put(self, *codes):
        for code in codes:
            for byte in [code] if isinstance(code, int) else code:
                self.call(mo5.PUTC, B=byte)

    def flag(self, name):
        return int(self.result.CC & FLAGS[name] != 0)

    def ticks(self, count):
        self.run(bytes.fromhex("3CEF 1A10 301F 26F8"), X=count)  # CWAI, ORCC, LEAX, BNE

    def byte(self, address):
        return self.peek(address, 1)[0]

    def set_byte(self, address, value):
        self.poke(address, bytes([value & 0xFF]))

    def set_word(self, address, value):
        self.poke(address, struct.pack(">H", value))

    def buzzer_edges(self):
        """The times of the buzzer's edges during the last run. The first is a rise."""
        edges = []
        for time, value in self.writes(mo5.SYS_PORTB):
            if value & mo5.SYSB_BUZZER != len(edges) % 2:
                edges.append(time)
        return edges


class Core(Machine):
    """Our emulator's core, through driver.c. `without` may hold "deck" and "printer"."""

    GO = f"go {10_000_000:x}"
    PLANES = dict(colour=0, form=1)
    READS, WRITES = 2, 4

    def __init__(self, test, without=(), basic=None):
        rom = test.write("machine.rom", bytes(basic or stub_rom()) + monitor_rom())
        self.process = subprocess.Popen(
            [BUILD / "tests" / "firmware" / "driver", rom, *(f"no-{part}" for part in without)],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment())
        self.requests = self.process.stdin
        test.addCleanup(self.close)
        self.command("stop-at", ENTRY)
        self.command("stop-at", BACK)
        self.watch(mo5.SYS_PORTB, mo5.SYS_PORTB)

    def close(self):
        self.process.communicate()
        assert self.process.returncode == 0, f"the driver ended with status {self.process.returncode}"

    def answer(self):
        line = self.process.stdout.readline()
        assert line, "the driver has ended"
        return line

    def command(self, name, *numbers):
        return self.ask(" ".join([name, *(f"{number:x}" for number in numbers)]))

    def cold_start(self):
        self.command("power-on")
        self.go(ENTRY)
        self.result = self.now

    def poke(self, address, data):
        self.ask(f"poke {address:x} {data.hex(' ')}")

    def peek(self, address, length):
        return bytes.fromhex(self.command("peek", address, length))

    def plane(self, name):
        return bytes.fromhex(self.command("plane", self.PLANES[name]))[:SCREEN_SIZE]

    def set_plane(self, name, data):
        self.ask(f"set-plane {self.PLANES[name]} {data.hex(' ')}")

    def hold_keys(self, *keys):
        self.command("keys", *(mo5.KEY_LAST - key for key in keys))

    def hold_sticks(self, directions, buttons):
        self.command("sticks", directions & 15 | (buttons & 0x40) >> 2, directions >> 4 | (buttons & 0x80) >> 3)

    def hold_pen_button(self, down):
        self.command("pen", -1, -1, down)

    def point_pen(self, x, y):
        self.command("pen", x, y, 0)

    def insert_tape(self, edges):
        self.command("tape", len(edges), *edges)

    def printed(self):
        return bytes.fromhex(self.command("printed"))

    def watch(self, first, last, what=WRITES):
        self.command("watch", first, last, what)

    def accesses(self):
        """The watched accesses of the last run."""
        numbers = [int(word, 16) for word in self.command("accesses").split()]
        return [Access(*numbers[i:i + 4]) for i in range(0, len(numbers), 4)]

    def writes(self, address):
        return [(access.time, access.value) for access in self.accesses()
                if access.write and access.address == address]


class Mame(Machine):
    """MAME, through serve.lua."""

    GO = "go 500"
    PLANES = dict(form=0, colour=0x2000)  # offsets in MAME's RAM
    BORDER_WIDTH, BORDER_HEIGHT = 56, 47

    def __init__(self, test):
        test.need("mame")
        self.folder, self.process = test.dir, None
        test.write("mo5/mo5.rom", monitor_rom())
        test.write("mo5/basic5.rom", bytes(stub_rom()))
        test.addCleanup(self.close)

    def launch(self):
        self.close()
        (their_requests, requests), (answers, their_answers) = os.pipe(), os.pipe()
        with open(self.folder / "log", "w") as log:
            self.process = subprocess.Popen(
                ["mame", "mo5", "-noreadconfig", "-rompath", ".", "-video", "none", "-sound", "none",
                 "-nothrottle", "-skip_gameinfo", "-extension", "", "-seconds_to_run", "290",
                 "-autoboot_delay", "0", "-autoboot_script", Path(__file__).with_name("serve.lua")],
                cwd=self.folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                pass_fds=(their_requests, their_answers),
                env=environment(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy",
                                REQUESTS=f"/dev/fd/{their_requests}", ANSWERS=f"/dev/fd/{their_answers}"))
        os.close(their_requests)
        os.close(their_answers)
        self.requests, self.answers = os.fdopen(requests, "w"), os.fdopen(answers)
        self.inputs = {}
        self.stopped(self.answer())

    def close(self):
        if self.process:
            self.process.kill()
            self.process.wait()
            self.requests.close()
            self.answers.close()
            self.process = None

    def answer(self):
        line = self.answers.readline()
        assert line and line[0] != "!", f"MAME stopped: {line}{(self.folder / 'log').read_text()}"
        return line

    def go(self, until):
        try:
            super().go(until)
        except Lost:
            self.close()
            raise

    def cold_start(self):
        """Starting MAME is slow, so one run serves until it nears its -seconds_to_run."""
        if self.process and self.time < 200_000_000:
            self.set_inputs(**dict.fromkeys(self.inputs, 0))
            self.ask("clear_ram()")
            for port in mo5.SYS_PORTA, mo5.SYS_PORTB, mo5.GAME_PORTA, mo5.GAME_PORTB:
                for offset, value in (2, mo5.CR_PORT), (0, 0), (2, 0), (0, 0):  # as the button leaves them
                    self.set_byte(port + offset, value)
            self.execute(bytes.fromhex("6E9F FFFE"), ENTRY)  # JMP [$FFFE]
        else:
            self.launch()
            self.ask("clear_ram()")
            self.go(ENTRY)
            self.result = self.now

    def poke(self, address, data):
        self.ask(f'poke({address}, "{data.hex()}")')

    def peek(self, address, length):
        return bytes.fromhex(self.ask(f"return peek({address}, {length})"))

    def plane(self, name):
        return bytes.fromhex(self.ask(f"return peek_ram({self.PLANES[name]}, {SCREEN_SIZE})"))

    def set_plane(self, name, data):
        self.ask(f'poke_ram({self.PLANES[name]}, "{data.hex()}")')

    def let_inputs_in(self):
        """MAME samples its inputs once a frame."""
        self.run(bytes.fromhex("301F 26FC"), X=5200)  # LEAX, BNE

    def set_inputs(self, **ports):
        if any(self.inputs.get(port, 0) != bits for port, bits in ports.items()):
            self.inputs.update(ports)
            self.ask(" ".join(f'input(":{port}", {bits})' for port, bits in ports.items()))
            self.let_inputs_in()

    def hold_keys(self, *keys):
        rows = {f"keyboard.{row}": 0 for row in range(8)}
        for key in keys:
            row, column = divmod(mo5.KEY_LAST - key, 8)
            rows[f"keyboard.{7 - row}"] |= 1 << column
        self.set_inputs(**rows)

    def hold_sticks(self, directions, buttons):
        self.set_inputs(game_port_directions=directions, game_port_buttons=buttons)

    def hold_pen_button(self, down):
        self.set_inputs(lightpen_button=down)

    def point_pen(self, x, y):
        self.ask(f'point(":lightpen_x", {x + self.BORDER_WIDTH}) point(":lightpen_y", {y + self.BORDER_HEIGHT})')
        self.let_inputs_in()

    def writes(self, address):
        assert address == mo5.SYS_PORTB, "serve.lua watches no other address"
        numbers = [int(word) for word in self.ask('return table.concat(writes, " ")').split()]
        return list(zip(numbers[::2], numbers[1::2]))


class MonitorTest(ProgramTest):
    def start(self, emulator=Core, **options):
        """A machine after a cold start, with a clear screen, blue on cyan, and no cursor."""
        machine = emulator(self, **options)
        machine.cold_start()
        machine.set_byte(mo5.COLOUR, 0x46)
        machine.put(mo5.CHAR_DC4, mo5.CHAR_FF)
        return machine

    def assert_near(self, value, wanted, share, what=None):
        self.assertAlmostEqual(value, wanted, delta=wanted * share, msg=what)
