"""Assembling a program and running debugger commands on it."""
import re
from pathlib import Path

from tests.support import ProgramTest

PROGRAMS = Path(__file__).resolve().parent / "programs"


class DebuggerTest(ProgramTest):
    def assemble(self, source, name="game"):
        """Makes NAME.elf from a source's text, or from a file of programs/."""
        self.source = source if "\n" in source else (PROGRAMS / source).read_text()
        self.write(f"{name}.asm", self.source)
        self.call("as6809", "-f", "elf", "-g", "-o", f"{name}.elf", f"{name}.asm")

    def line(self, words):
        """The number of the one source line that holds these words."""
        numbers = [number for number, text in enumerate(self.source.split("\n"), 1) if words in text]
        self.assertEqual(len(numbers), 1, words)
        return numbers[0]

    def place(self, words):
        return f"game.asm:{self.line(words)}"

    def debug(self, *commands, options=(), program="game.elf", status=0):
        """Runs the commands from a pipe, and returns what each one printed."""
        script = "".join(f"echo <<>>\n{command}\n" for command in commands)
        self.result = self.call("mo5emu", "--headless", "--debug", *options, program, stdin=script, status=status)
        self.banner, *answers = self.result.out.split("<<>>")
        return answers

    def last(self, *commands, **options):
        return self.debug(*commands, **options)[-1]

    def stopped_at(self, answer):
        """The line of game.asm in a report of a stop."""
        found = re.search(r" at game\.asm:(\d+)(, in a macro from \S+)? \([-+]\d+ cycles\)$", answer, re.M)
        self.assertIsNotNone(found, answer)
        return int(found[1])

    def assert_stops(self, before, *steps):
        """After the commands of `before`, each command stops on the line that holds its words."""
        answers = self.debug(*before, *(command for command, _ in steps))[len(before):]
        self.assertEqual([(command, self.stopped_at(answer)) for (command, _), answer in zip(steps, answers)],
                         [(command, self.line(words)) for command, words in steps])

    def routines(self, backtrace):
        return re.findall(r"^#\d+ +\$\w{4}(?: <.*?>)? in (CALL \w+|\S+)", backtrace, re.M)
