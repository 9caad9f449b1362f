"""Each program's --help, its man page and its completion name the same options."""
import re

from tests.support import BUILD, SOURCE, ProgramTest, add_cases

PROGRAMS = {name: name for name in ["as6809", "ld6809", "k7tool", "mo5emu"]}


class HelpTest(ProgramTest):
    def options(self, program):
        columns = re.findall(r"^(?:  |      )(-\S+(?: \S+)*)", self.call(program, "--help").out, re.M)
        names = {name for column in columns for name in re.findall(r"(?:^|, )(-[-A-Za-z0-9]+)", column)}
        self.assertGreater(len(names), 10)
        return names

    def complete(self, *words):
        self.need("bash")
        script = f'. "$0"; COMP_WORDS=("$@"); COMP_CWORD={len(words) - 1}; _mo5kit "$1"; echo "${{COMPREPLY[@]}}"'
        return set(self.call("bash", "-c", script, SOURCE / "packaging" / "completion.bash", *words).out.split())


class Help(HelpTest):
    def check(self, program):
        result = self.call(program, "--help")
        self.assertEqual(result.err, "")
        for heading in ["Usage: " + program, "Examples:", "Exit status:"]:
            self.assertIn(heading, result.out)
        self.assertLessEqual(max(map(len, result.out.splitlines())), 100)
        self.assertRegex(self.call(program, "--version").out, rf"^{program} \(mo5kit\) \d+\.\d+\.\d+\n$")
        self.refuse(program, "--no-such-option", status=2, saying=["no-such-option", "--help"])


class OptionsExist(HelpTest):
    def check(self, program):
        command = [program, "create"] if program == "k7tool" else [program]
        for option in self.options(program):
            # The second option ends the run before anything is done, or becomes the first one's value.
            result = self.call(*command, option, "--no-such-option", "--no-such-option", status=None)
            self.assertNotRegex(result.err, f"unknown.* option '{option}'")


class ManPage(HelpTest):
    def check(self, program):
        self.need("groff")
        page = self.call("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=2000n", BUILD / "man" / f"{program}.1")
        self.assertEqual(page.err, "")
        for heading in ["NAME", "SYNOPSIS", "EXAMPLES", "EXIT STATUS", "SEE ALSO"]:
            self.assertIn(f"\n{heading}\n", page.out)
        self.assertLessEqual(self.options(program), set(re.findall(r"-[-A-Za-z0-9]+", page.out)))


class Completion(HelpTest):
    def check(self, program):
        self.assertEqual(self.complete(program, "-"), self.options(program))

    def test_commands(self):
        self.assertEqual(self.complete("k7tool", "c"), {"create", "convert", "check"})

    def test_a_value_is_not_an_option(self):
        self.assertEqual(self.complete("mo5emu", "--seconds", "-"), set())


for test_class in Help, OptionsExist, ManPage, Completion:
    add_cases(test_class, PROGRAMS, test_class.check)
