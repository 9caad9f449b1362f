"""The tutorials' commands give what the tutorials say, and the manual's links lead somewhere."""
import re
from fnmatch import fnmatchcase

from tests.support import SOURCE, ProgramTest, add_cases

PAGES = [*sorted(SOURCE.glob("*.md")), *sorted((SOURCE / "docs").rglob("*.md"))]


class Tutorial(ProgramTest):
    def check(self, page):
        """An `asm` block is saved under the name before it; a `console` block is run.

        The lines shown under a command must appear in its output, in order; "..." stands for any text.
        """
        commands = 0
        for before, kind, body in re.findall(r"(.*)\n\n```(asm|console)\n((?:.*\n)*?)```", page.read_text()):
            if kind == "asm":
                self.write(re.findall(r"`(\w+\.asm)`", before)[-1], body)
                continue
            for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
                result = self.call("sh", "-c", f"{command} 2>&1", status=1 if "error:" in shown else 0)
                lines = iter(result.out.splitlines())
                for wanted in shown.splitlines():
                    pattern = wanted.replace("[", "[[]").replace("...", "*")
                    self.assertTrue(any(fnmatchcase(line.rstrip(), pattern) for line in lines),
                                    f"{command}: no {wanted!r} in\n{result.out}")
                if not shown:
                    self.assertEqual(result.out, "")
                commands += 1
        self.assertGreater(commands, 8)


add_cases(Tutorial, {"English": SOURCE / "docs" / "tutorial.md", "French": SOURCE / "README.fr.md"}, Tutorial.check)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^-\w ]", "", title.lower()).replace(" ", "-") for title in titles}


class Links(ProgramTest):
    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=path):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        readme = (SOURCE / "README.md").read_text()
        for page in (SOURCE / "docs").glob("*.md"):
            self.assertIn(f"(docs/{page.name})", readme)
