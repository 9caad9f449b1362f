"""The prompt beside the real window, on a virtual X display."""
import subprocess

from tests.host import test_window
from tests.host.helpers import CYAN, RED
from tests.support import environment

PROGRAM = """
        include "mo5.inc"
        org     $4000
start   call    GETC
        beq     start
        lda     #2*COLOUR_RED+SYSA_FORM
        sta     SYS_PORTA
done    bra     done
        end     start
"""


class Window(test_window.WindowTest):
    def command(self, line):
        self.emulator.stdin.write(f"{line}\n")

    def answer(self, words):
        for line in self.emulator.stdout:
            if words in line:
                return
        self.fail(f"mo5emu ended before it said {words}")

    def test_it_shows_the_past_and_its_keys_leave_that_alone(self):
        self.write("game.asm", PROGRAM)
        self.call("as6809", "-f", "elf", "-g", "-o", "game.elf", "game.asm")
        self.emulator = subprocess.Popen(["mo5emu", "--debug", "--scale=2", "game.elf"], cwd=self.dir, text=True, bufsize=1,
                                         env=environment(**self.display), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(self.emulator.__exit__, None, None, None)
        self.addCleanup(self.emulator.terminate)
        self.answer("at the program's entry")
        window = self.wait_for("the window", lambda: self.call(
            "xdotool", "search", "--onlyvisible", "--name", "mo5emu", env=self.display, status=None).out.strip())
        self.xdotool("windowmove", window, 0, 0, "windowfocus", window)
        self.wait_for_picture()

        self.command("break done\ncontinue")
        self.xdotool("keydown", "a")
        self.answer("Breakpoint 1,")
        self.xdotool("keyup", "a")
        self.wait_for("the red border", lambda: self.row(0)[0] == RED)
        self.command("reverse-continue")
        self.wait_for("the border as it was", lambda: self.row(0)[0] == CYAN)

        self.xdotool("keydown", "b", "key", "F12")
        self.wait_for("the screenshot, which comes after the key", lambda: list(self.dir.glob("*.png")))
        self.command("continue\nprint/c b\nquit")
        self.answer("'A'")
        self.assertEqual(self.emulator.wait(), 0)
