"""Each file in cases/ is one link. A line `--- NAME` starts each of its parts:

    X.asm      a source, assembled to X.o; the objects are linked in this order
    link.lds   the script, if there is one
    flags      more flags; the format is BIN unless they name another
    bytes      the whole output in hexadecimal, with `;` comments; or `text`, for a text format
    messages   the lines of standard error that are an error, warning or note, without columns

A case with neither `bytes` nor `text` must fail, and leave no output.
"""
import re
from pathlib import Path

from tests.linker.linking import LinkTest
from tests.support import add_cases


class Cases(LinkTest):
    def check(self, path):
        pieces = re.split(r"^--- (.*)\n", path.read_text(), flags=re.MULTILINE)
        parts = dict(zip(pieces[1::2], pieces[2::2]))
        command = ["ld6809", "--decb", "-o", "out", *parts.get("flags", "").split()]
        if "link.lds" in parts:
            command += ["--script", self.write("link.lds", parts["link.lds"]).name]
        command += [self.assemble(name[:-4], text) for name, text in parts.items() if name.endswith(".asm")]

        if "bytes" in parts:
            result = self.call(*command)
            self.assertEqual(self.read("out").hex(" "), bytes.fromhex(re.sub(";.*", "", parts["bytes"])).hex(" "))
        elif "text" in parts:
            result = self.call(*command)
            self.assertEqual(self.read("out").decode(), parts["text"].replace("\n", "\r\n"))
        else:
            result = self.refuse(*command, saying="error")
        messages = [re.sub(r"^(\S+:\d+):\d+:", r"\1:", line) for line in result.err.splitlines()
                    if re.match(r"\S+: (error|warning|note): ", line)]
        self.assertEqual(messages, parts.get("messages", "").splitlines())


add_cases(Cases, {path.stem: path for path in (Path(__file__).parent / "cases").glob("*.case")}, Cases.check)
