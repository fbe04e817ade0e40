"""The manual says what the program does."""

import json
import math
import os
import re
import unittest
from pathlib import Path

import yaml
from harness import BWOPT, ROOT, Case

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs/tutorial.md"
NUMBER = r"\d+\.?\d*"
# The test suite itself, install_test.py and tests/release/check run these.
RUN_ELSEWHERE = ("./run ", "git ", "cd ", "cmake ", "cpack ", "sudo ", "cc ", "pip ")


class Docs(Case):
    def commands(self):
        overview = self.run_program(BWOPT, "--help").split("Commands:\n")[1].split("\n\n")[0]
        return {line.split()[0]: self.run_program(BWOPT, line.split()[0], "--help") for line in overview.splitlines()}

    def run_lines(self, text):
        path = f"{Path(BWOPT).parent}:{os.environ['PATH']}"
        return "".join(self.run_program("sh", "-c", line.replace("build/bwopt", "bwopt"), env=os.environ | {"PATH": path})
                       for line in text.replace("\\\n", " ").splitlines() if not line.strip().startswith(RUN_ELSEWHERE))

    def assert_printed(self, line, printed):
        """The same words, and numbers within 10 %, since a sample depends on the processor."""
        def parts(text):
            return re.sub(NUMBER, "#", text).split(), [float(number) for number in re.findall(NUMBER, text)]

        words, numbers = parts(line)
        self.assertTrue(any(words == others and all(math.isclose(*pair, rel_tol=0.1) for pair in zip(numbers, figures))
                            for others, figures in map(parts, printed.splitlines())), f"{line}\nis not in\n{printed}")

    def test_the_tutorial_prints_what_it_shows(self):
        (self.folder / "docs").symlink_to(ROOT / "docs")
        for kind, block in re.findall(r"```(sh|text)\n(.*?)```", TUTORIAL.read_text(), re.S):
            if kind == "sh":
                printed = self.run_lines(block)
            for line in block.splitlines() if kind == "text" else ():
                self.assert_printed(line, printed)
        first, again = (json.loads((self.folder / "output" / name / "summary.json").read_text()) for name in ("north", "checked"))
        self.assertEqual(first["optimum"], again["optimum"])
        for reach, mass in zip(first["optimum"]["reaches"], (12, 34, 50), strict=True):
            self.assertAlmostEqual(reach["parts"]["armour"]["mass"], mass, delta=0.06 * mass)
        for name in re.findall(r"^\| `([\w-]+\.\w+)`", TUTORIAL.read_text(), re.M):
            self.assertTrue((self.folder / "output/north" / name).exists(), name)

    def test_every_command_shown_runs(self):
        for page in (page for page in PAGES if page != TUTORIAL):
            with self.subTest(page.name):
                self.setUp()
                (self.folder / "docs").symlink_to(ROOT / "docs")
                for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S):
                    self.run_lines(block)
        for help_text in self.commands().values():
            self.setUp()
            self.run_lines(help_text.split("Examples:\n")[1])

    def test_the_key_reference_is_the_programs(self):
        self.assertEqual((ROOT / "docs/keys.md").read_text(), self.run_program(BWOPT, "keys"), "run bwopt keys >docs/keys.md")

    def test_the_commands_and_flags_are_the_programs(self):
        manual = "".join(page.read_text() for page in PAGES)
        commands = self.commands()
        flags = set(re.findall(r"^  (--[a-z-]+)", "".join(commands.values()), re.M))
        for name in commands:
            self.assertIn(f"`bwopt {name}", (ROOT / "docs/commands.md").read_text())
        self.assertEqual(flags ^ set(re.findall(r"`(--[a-z-]+)", manual)), {"--help", "--version"})

    def test_the_source_names_no_key_that_a_case_lacks(self):
        """A misspelt path would read as a key that was left out."""
        keys = set(re.findall(r"^\| `([\w.]+)` \|", self.run_program(BWOPT, "keys"), re.M))
        waves = "name dist rate threshold location scale shape mean sd cov sample_size uncertainty".split()
        known = {key.rsplit(".", cut)[0] for key in keys for cut in range(3)} | {f"site.waves.{name}" for name in waves}
        groups = "|".join({key.split(".")[0] for key in keys if "." in key})
        files = [path for folder in ("study", "optimise", "structure") for path in (ROOT / "src" / folder).rglob("*.c")]
        named = {name for path in files for name in re.findall(rf'"((?:{groups})\.[\w.]*\w)"', path.read_text())}
        self.assertGreater(len(named), 80)
        self.assertEqual({name for name in named - known if not name.endswith(".svg")}, set())

    def test_the_citation_has_the_programs_version(self):
        citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
        self.assertEqual(f"bwopt {citation['version']}\n", self.run_program(BWOPT, "--version"))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), (page.name, target))


unittest.main()
