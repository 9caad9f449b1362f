"""The language, a rule to a file: cases/TOPIC/NAME.asm beside what it must give.

NAME.hex holds the output, in raw format unless a first line "* flags: ..." says otherwise; without
it the source must be refused. NAME.err holds the messages; without it there must be none.
"""
import re
from pathlib import Path

from tests.support import ProgramTest, add_cases

CASES = Path(__file__).resolve().parent / "cases"


class Language(ProgramTest):
    def check(self, source):
        flags = re.match(r"\* flags: (.*)", source.read_text(encoding="utf-8"))
        expected, messages = source.with_suffix(".hex"), source.with_suffix(".err")
        self.assertTrue(expected.exists() or messages.exists())
        result = self.call("as6809", "--raw", *(flags[1].split() if flags else []), "-o", self.dir / "out",
                           source.name, cwd=source.parent, env={"SOURCE_DATE_EPOCH": "1000000000"},
                           status=0 if expected.exists() else 1)
        self.assertEqual(result.err, messages.read_text(encoding="utf-8") if messages.exists() else "")
        if expected.exists():
            self.assertEqual(self.read("out").hex(" "), bytes.fromhex(expected.read_text()).hex(" "))
        else:
            self.assertEqual(self.files(), [])


add_cases(Language, {f"{path.parent.name}_{path.stem}": path for path in sorted(CASES.glob("*/*.asm"))},
          Language.check)
