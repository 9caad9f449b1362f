"""Scripts, mistakes in commands, and the prompt on a terminal."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios

from tests.debug.support import DebuggerTest
from tests.support import SOURCE, TIME_OUT, environment

# Names are a promise: this list only grows.
COMMANDS = """run r start starti continue c fg run-for step s next n stepi si nexti ni finish fin until u advance jump j
reverse-continue rc reverse-step rs reverse-next rn reverse-stepi rsi reverse-nexti rni reverse-finish rfin break b br
tbreak tb watch rwatch awatch delete d clear disable dis enable en condition ignore commands backtrace bt where frame f
up down list l disassemble disas print p x set display undisplay find dump echo printf assert screen screenshot type
trace profile record symbol-file info i source help h quit q exit""".split()

MISTAKES = {
    "braek start": "unknown command 'braek'; did you mean 'break'", "re": "may be the command",
    "info nothing": "unknown subject", "break strat": "did you mean 'start'?", "break none.asm:3": "no source file",
    "break 999": "no code at or after line 999", "break $10000": "not an address", "break start if": "no symbol|expected",
    "break start if a = 1": "write ==", "watch a": "a register is not memory", "watch": "usage: watch",
    "watch *ticks == 3": "a comparison is not memory",
    "watch $FFFF,+2": "goes past", "watch 5,5": "empty", "delete 7": "no breakpoint number 7", "print 1/0": "by zero",
    "print (1": r"expected '\)'", "print 12z": "not a number", "print 99999999999999999999": "too large",
    "print " + "(" * 200: "nested more than", "print " + "1+" * 1000 + "1": "more than 1000 terms",
    "print/q 1": "not a format", "x/99999x 0": "count is over", "x pixel:$2000": "not an address", "x": "missing",
    "set a = 256": "does not fit", "set *$F000 = 1": "no RAM", "set 1 = 2": "can be set", "step 0": "not from 1",
    "finish now": "takes no argument", "frame 3": "not from 0 to 0", "list 500": "has only", "run-for x": "seconds",
    'printf "%n", 1': "printf knows", "assert a != a": "assertion failed: a != a", "source none": "none",
    "echo " + "x" * 5000: "longer than 4096",
}


class Scripts(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.assemble("calls.asm")

    def batch(self, *options, **more):
        return self.call("mo5emu", "--headless", "--batch", *options, "game.elf", **more)

    def test_files_and_options_run_in_order(self):
        self.write("one", "# a comment\r\n\r\n  echo 1\r\nsource two\r\n".encode("utf-16"))
        self.write("two", "set pagination off\necho 2")
        self.assertTrue(self.batch("--ex", "echo 0", "-x", "one", "--ex", "echo 3", stdin="echo 4").out.endswith("0123"))

    def test_a_file_stops_at_its_first_error(self):
        self.write("script", "echo 1\nassert 0\necho 2\n")
        result = self.batch("-x", "script", status=1)
        self.assertIn("script:2: assertion failed", result.err)
        self.assertTrue(result.out.endswith("1"))
        self.write("script", "source script\n")
        self.assertIn("nested more than 16", self.batch("-x", "script", status=1).err)
        self.write("script", "break start\ncommands\n")
        self.assertIn("no 'end'", self.batch("-x", "script", status=1).err)

    def test_each_mistake_is_named_and_a_pipe_goes_on(self):
        self.assertEqual(self.last(*MISTAKES, "echo alive", status=1), "alive")
        messages = self.result.err.splitlines()
        self.assertEqual(len(messages), len(MISTAKES))
        for number, (message, words) in enumerate(zip(messages, MISTAKES.values()), 1):
            self.assertRegex(message, f"^mo5emu: error: <stdin>:{2 * number}: .*({words})")

    def test_quit(self):
        self.assertEqual(self.debug("quit 7", "echo no", status=7), [""])

    def test_a_script_is_not_left_running(self):
        self.assemble(" org $4000\nstart cwai #$EF\n bra start\n end start\n")
        self.assertIn("the time is up", self.debug("continue", "continue", options=["--seconds", "3"], status=1)[0])
        self.assertIn("the run is over", self.result.err)
        self.assertIn("Nothing has stopped it in 300 s", self.last("continue"))

    def test_the_end_of_a_run_can_be_left_and_reached_again(self):
        answers = self.debug("continue", "reverse-next 2", "set a = 0", "continue", "continue", status=1)
        self.assertIn("has returned", answers[3])
        self.assertEqual(self.result.err.count("the run is over"), 1)
        answers = self.debug("continue", "reverse-continue", "continue", options=["--until", "descend"])
        self.assertIn("descend is reached", answers[2])

    def test_a_locked_cpu_can_be_taken_back(self):
        self.assemble(" org $4000\nstart nop\n fcb $14 ; locks\n end start\n")
        answers = self.debug("continue", "step", "reverse-step", status=1)
        self.assertIn("the CPU is locked", answers[0])
        self.assertEqual(self.stopped_at(answers[2]), self.line("locks"))

    def test_every_command_is_kept_and_in_the_manual(self):
        *answers, listing = self.debug(*(f"help {name}" for name in COMMANDS), "help")
        self.assertTrue(all(answers))
        manual = (SOURCE / "docs" / "debugger.md").read_text()
        listed = re.findall(r"^  ((?:info )?[a-z-]+)", listing.split("LOCATION    ")[0], re.M)
        self.assertEqual([name for name in listed if name.split()[0] not in COMMANDS], [])
        self.assertEqual([name for name in listed if not re.search(f"`{name}[ `/]", manual)], [])
        self.assertLessEqual(max(map(len, listing.splitlines())), 100)


class Terminal(DebuggerTest):
    def start(self):
        self.terminal, user = pty.openpty()
        fcntl.ioctl(user, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 100, 0, 0))
        self.process = subprocess.Popen(
            ["mo5emu", "--headless", "--debug", "game.elf"], stdin=user, stdout=user, stderr=user, cwd=self.dir,
            env=environment(HOME=str(self.dir), TERM="vt100", LC_ALL="C.UTF-8"), start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(user)
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.send("", "")

    def send(self, keys, wanted, until=r"\(mo5\) "):
        os.write(self.terminal, keys.encode())
        seen = ""
        while not re.search(f"(?s){wanted}.*{until}", seen):
            self.assertTrue(select.select([self.terminal], [], [], TIME_OUT)[0], seen)
            seen += os.read(self.terminal, 4096).decode(errors="replace")

    def finish(self):
        os.write(self.terminal, b"quit\n")
        self.assertEqual(self.process.wait(TIME_OUT), 0)

    def test_an_empty_line_repeats_and_ctrl_c_stops_the_machine(self):
        self.assemble(" org $4000\nstart nop\n nop\nspin bra spin\n end start\n")
        self.start()
        self.send("next\n", "game.asm:3")
        self.send("\n", "game.asm:4")
        self.send("nonsense\n", "unknown command")
        self.write("script", "echo going\\n\ncontinue\n")
        self.send("source script\n", "going", until="")
        self.send("\x03", "[Ii]nterrupted")
        self.send("print 6*7\n", r"\(42\)")
        self.finish()

    def test_run_takes_up_a_rebuilt_program(self):
        self.assemble(" org $4000\nstart nop\nhere rts\n end start\n")
        self.start()
        self.send("break here\n", r"\$4001")
        self.assemble(" org $4000\nstart nop\n nop\nhere rts ; rebuilt\n end start\n")
        self.send("run\n", r"Breakpoint 1, \$4002.*rebuilt")
        self.finish()

    def test_completion_editing_and_history(self):
        self.need_feature("EDIT")
        self.assemble("calls.asm")
        self.start()
        self.send("tbr\tdesc\t\n", r"Temporary breakpoint 1 at \$\w+ <descend>")
        self.send("info cy\t\n", "since power-on")
        self.send("reverse-s\t\t", "reverse-step +reverse-stepi")
        self.send("\x15rint 6*7\x01p\n", r"\(42\)")
        self.send("\x1b[A+1\n", r"\(43\)")
        self.send("echo é\\n\n", "\né")
        self.finish()
        self.start()
        self.send("\x1b[A" * 3 + "+1\n", r"\(44\)")
        self.finish()
