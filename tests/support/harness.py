"""What the Python tests share."""

import copy
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BWOPT = os.environ.get("BWOPT", str(ROOT / "build" / "bwopt"))
WAVES = Path(os.environ.get("BWOPT_SHARED", ROOT.parent / "shared")).resolve() / "data/waves"  # not the project's to ship


def changed(case, changes):
    """A copy with the values of some dotted keys replaced; None removes a key."""
    case = copy.deepcopy(case)
    for path, value in changes.items():
        *groups, key = path.split(".")
        holder = case
        for group in groups:
            holder = holder.setdefault(group, {})
        holder[key] = copy.deepcopy(value)
        if value is None:
            del holder[key]
    return case


class Case(unittest.TestCase):
    """A test with a folder of its own, in which `cases` leads to the project's cases."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "cases").symlink_to(ROOT / "cases")

    def needs(self, *tools):
        for tool in tools:
            if not shutil.which(tool):
                self.skipTest(f"there is no {tool}")

    def written(self, case, name="case.json"):
        (self.folder / name).write_text(json.dumps(case))
        return name

    def run_program(self, *words, **options):
        done = subprocess.run([str(word) for word in words], cwd=self.folder, capture_output=True, text=True, **options)
        self.assertEqual(done.returncode, 0, f"{words}: {done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def bwopt(self, *words, out="out"):
        return json.loads(self.run_program(BWOPT, *words, "--json", "--out", out))
