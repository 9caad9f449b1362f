"""The examples of docs/testing.md work as they are written."""
import re

from tests.host.helpers import EmulatorTest
from tests.support import SOURCE


class Testing(EmulatorTest):
    def test_the_commands_pass_and_catch_a_bug(self):
        page = (SOURCE / "docs/testing.md").read_text()
        source, = re.findall(r"```asm\n(.*?)```", page, re.S)
        commands = re.findall(r"```sh\n(.*?)```", page, re.S)
        self.write("sum_test.asm", source)
        self.assertIn("ALL PASSED", self.call("sh", "-ec", "".join(commands)).out)
        self.write("sum_test.asm", source.replace("adda", "suba"))
        self.call("sh", "-ec", commands[0], status=1)
