"""What was written against a release, or stored with it, still works.

Its figures are a record of that release, and guard only against change. `--record` with the name of a release's class, and with
BWOPT naming that release's program, writes its names.json.
"""

import json
import math
import os
import re
import sys
import unittest
from pathlib import Path

import yaml
from harness import BWOPT, ROOT, Case

OLD = ROOT / "tests/data/release-0.1.0"
QUICK = "--lives 100 --points 4 --set risk.lives=100"
COMMANDS = ("optimise", "evaluate", "sweep", "fit", "reliability", "design", "new", "keys", "schema")
SUMMARY_OF = {"scenarios": "sweep", "plans": "plan", "without_study": "studies"}
RUNS = [
    *(f"optimise cases/{name}.yaml {QUICK}"
      for name in ("case-a", "case-b", "case-c", "mol-tetrapods", "schiereck-revetment")),
    "optimise cases/harbour-study.yaml --lives 2000 --points 4",
    "evaluate cases/case-b.yaml --return-period 100 --lives 100",
    f"sweep cases/case-b.yaml --scenarios cases/accumulation.csv {QUICK}",
    "fit record.csv --threshold 3.5 --resamples 200",
    "fit record.csv --inspect",
    *(f"design {path.relative_to(OLD)}" for path in [OLD / "cases/pianc-rock.yaml", *sorted(OLD.glob("cases/design/*"))]),
    *(f"reliability {path.relative_to(OLD)} --cov 0.2"
      for path in [OLD / "cases/fault-tree.yaml", OLD / "cases/hudson-gumbel.yaml", *sorted(OLD.glob("cases/reliability/*"))]),
]


def leaves(tree, path=""):
    """Each value with its dotted path."""
    if not isinstance(tree, (dict, list)):
        return {path: tree}
    items = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return {name: leaf for key, item in items for name, leaf in leaves(item, f"{path}.{key}".lstrip(".")).items()}


def key_names(tree):
    """Without the indices of lists, whose lengths may change, as may the messages and the plan for each sea level."""
    names = {re.sub(r"\.\d+(?=\.|$)", ".*", path) for path, leaf in leaves(tree).items() if leaf is not None}
    return {name for name in names if not re.search(r"(warnings|upper_bounds|assumptions)\.\*$|^sea_levels.*steps", name)}


class Release:
    """What holds for each release. Its class gives its folder, its `commands` and some `runs` of them."""

    def setUp(self):
        super().setUp()
        (self.folder / "cases").unlink()
        (self.folder / "cases").symlink_to(self.held / "cases")
        (self.folder / "record.csv").symlink_to(ROOT / "cases/synthetic-record.csv")

    def names(self):
        """Lists of names, by where they stand. The output of runs of one command is taken together."""
        found = {f"flags of {name}": re.findall(r"^  (--[a-z-]+)", self.run_program(BWOPT, name, "--help"), re.M)
                 for name in self.commands}
        found["keys"] = re.findall(r"^\| `([^`]+)` \|", self.run_program(BWOPT, "keys"), re.M)
        for index, run in enumerate(self.runs):
            command, out = run.split()[0], self.folder / str(index)
            found.setdefault(f"JSON of {command}", set()).update(key_names(self.bwopt(*run.split(), out=out)))
            found.setdefault(f"files of {command}", set()).update(path.name for path in out.glob("[!.]*"))
            found |= {f"columns of {path.name}": path.read_text().split("\n")[0].split(",") for path in out.glob("*.csv")}
        return {place: sorted(names) if isinstance(names, set) else names for place, names in found.items()}

    def test_its_cases_run_and_its_names_are_all_there(self):
        found = self.names()
        if "--record" in sys.argv:
            rows = [f"{json.dumps(place)}: {json.dumps(names)}" for place, names in sorted(found.items())]
            (self.held / "names.json").write_text("{\n" + ",\n".join(rows) + "\n}\n")
        for place, names in json.loads((self.held / "names.json").read_text()).items():
            with self.subTest(place):
                self.assertEqual([name for name in names if name not in found[place]], [])
                if place.startswith("columns"):
                    self.assertEqual(found[place][:len(names)], names)

    def summaries(self):
        paths = sorted(self.held.glob("stored/*-summary.json"))
        self.assertEqual(len(paths), 5)
        for path in paths:
            stored = json.loads(path.read_text())
            command = next((name for key, name in SUMMARY_OF.items() if key in stored), "optimise")
            yield path, stored, command

    def test_its_summaries_open_whole_and_give_their_totals_beside_todays(self):
        for path, stored, command in self.summaries():
            with self.subTest(path.name):
                result = self.bwopt(command, path)
                again = json.loads((self.folder / "out/summary.json").read_text())
                self.assertEqual((again["seed"], again["options"]), (stored["seed"], stored["options"]))
                for old, new in zip(stored.get("scenarios", [stored]), again.get("scenarios", [again]), strict=True):
                    self.assertEqual(new.get("set"), old.get("set"))
                    stated = {key: value for key, value in leaves(old["case"]).items()
                              if not any(f"{key}.".startswith(f"{default}.") for default in old.get("defaults", []))}
                    self.assertGreater(len(stated), 20)
                    self.assertEqual({key: leaves(new["case"]).get(key) for key in stated}, stated)
                    self.assertIn(f"release {stored['version']} stored", " ".join(new["warnings"] + result["warnings"]))

    def test_the_defaults_that_a_summary_holds_give_its_total_back(self):
        """As CHANGELOG.md says. The harbour study is a tidal case, whose design wave was corrected in 0.2.0."""
        for path, stored, command in self.summaries():
            if command not in ("optimise", "sweep") or path.name.startswith("harbour"):
                continue
            with self.subTest(path.name):
                for old in stored.get("scenarios", [stored]):
                    old.pop("defaults", None)
                    if "steepness" in old["case"]["site"]:
                        old["case"]["site"].setdefault("steepness_at", "toe")
                (self.folder / "stated.json").write_text(json.dumps(stored))
                again = self.bwopt(command, "stated.json", *self.unrecorded.get(path.name, []))
                for old, new in zip(stored.get("scenarios", [stored]), again.get("scenarios", [again]), strict=True):
                    old, new = old["optimum"], new["optimum"]
                    error = math.hypot(old["total_standard_error"], new["total_standard_error"])
                    self.assertAlmostEqual(new["cost"]["total"], old["cost"]["total"], delta=4 * error)

    def test_its_climate_opens_whole(self):
        climate = self.held / "stored/climate.yaml"
        self.bwopt("optimise", ROOT / "cases/case-b.yaml", "--set", f"site.waves={climate}", *QUICK.split())
        stored = yaml.safe_load(climate.read_text())
        del stored["format"]
        self.assertEqual(json.loads((self.folder / "out/summary.json").read_text())["case"]["site"]["waves"], stored)


class Release020(Release, Case):
    held = ROOT / "tests/data/release-0.2.0"
    commands = (*COMMANDS, "compare", "plan", "studies")
    runs = (
        *(f"optimise cases/{name}.yaml --lives 256 --points 2"
          for name in ("deep-caisson", "shallow-rock", "sheltered-rock", "whole-breakwater")),
        "evaluate cases/deep-caisson.yaml --width 18 --lives 256",
        "evaluate cases/existing-breakwater.yaml --lives 256",
        f"sweep cases/deep-cubes.yaml --vary site.exposure=1,1.1 {QUICK}",
        f"compare cases/deep-rock.yaml cases/deep-cubes.yaml cases/deep-caisson.yaml {QUICK}",
        "plan cases/existing-breakwater.yaml --lives 256",
        "studies cases/flume-or-buoy.yaml --lives 512",
    )
    unrecorded = {"whole-summary.json": ["--set", "reaches.trunk.crown_wall.friction=0.6"]}

    def test_its_joint_climate_opens_whole(self):
        climate = self.held / "stored/joint-climate.yaml"
        case = yaml.safe_load((ROOT / "cases/deep-cubes.yaml").read_text())
        case["site"] = {"depth": 20, "climate": str(climate)}
        (self.folder / "joint.yaml").write_text(yaml.safe_dump(case))
        self.bwopt("optimise", "joint.yaml", *QUICK.split())
        found = leaves(json.loads((self.folder / "out/summary.json").read_text())["case"]["site"])
        stored = leaves(yaml.safe_load(climate.read_text()))
        del stored["format"]
        self.assertEqual({key: found.get(key) for key in stored}, stored)


class Release010(Release, Case):
    held, commands, runs, unrecorded = OLD, COMMANDS, RUNS, {}

    def test_a_program_built_with_its_headers_runs(self):
        functions = set(re.findall(r"\b(bwopt_\w+)\(", "".join(path.read_text() for path in OLD.glob("include/bwopt/*"))))
        self.assertEqual({name for name in functions if f"{name}(" not in (OLD / "program.c").read_text()}, {"bwopt_progress"})
        (self.folder / "normal.yaml").write_text("variables: {x: {dist: normal, mean: 0, sd: 1}}\nlimit_state: 3 - x\n")
        for name, first in (("early.csv", 1990), ("late.csv", 2000)):
            rows = [f"{year},{4 + year**2 % 23 / 10}" for year in range(first, first + 10)]
            (self.folder / name).write_text("\n".join(["year,Hs (m)", *rows]))
        build = Path(BWOPT).parent
        for headers in (OLD / "include", ROOT / "include"):  # as it was built then, and built anew
            self.run_program("cc", "-Wall", "-Wextra", "-Werror", "-I", headers, OLD / "program.c", build / "libbwopt.so.0")
            printed = self.run_program("./a.out", env=os.environ | {"LD_LIBRARY_PATH": str(build)})
            figures = {name: float(value) for name, value in map(str.split, printed.splitlines())}
            # The first is as in docs/validation.md, the second 2.4 (0.28 · 5.64)³, and the third PIANC's formula.
            expected = {"return_period": 50, "mass": 9.45, "gamma_z": 1 - 0.027 * math.log(0.2), "beta": 3, "lives": 320,
                        "last_scenario_lives": 320, "storms": 20}
            for name, value in expected.items():
                self.assertAlmostEqual(figures[name], value, delta=5e-4 * value, msg=name)


unittest.main(argv=[word for word in sys.argv if word != "--record"])
