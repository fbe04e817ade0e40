"""A sweep in which some scenarios have no answer, or that has none for them all."""

import csv
import json
import subprocess
import unittest

from harness import BWOPT, Case

B = ["cases/case-b.yaml", "--points", "4"]
LIMIT = "design.max_annual_failure"


class SomeAnswers(Case):
    def sweep(self, *words):
        return subprocess.run([BWOPT, "sweep", *words, "--out", "some"], cwd=self.folder, capture_output=True, text=True)

    def table(self, name):
        with open(self.folder / name, encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def test_the_others_are_as_without_it(self):
        done = self.sweep(*B, "--vary", f"{LIMIT}=1e-8,3e-4,1e-9,1e-3", "--json")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, "scenario 1 has no answer.*\n.*scenario 3 has no answer")
        found = json.loads(done.stdout)
        alone = self.bwopt("sweep", *B, "--vary", f"{LIMIT}=3e-4,1e-3")
        self.assertEqual(found["scenarios"][1::2], alone["scenarios"])
        self.assertEqual((found["unanswered"], found["cheapest"], found["best_in_all"]), ([0, 2], None, None))
        self.assertEqual(alone["unanswered"], [])
        for scenario, limit in zip(found["scenarios"][::2], ("1e-08", "1e-09"), strict=True):
            self.assertIsNone(scenario["optimum"])
            self.assertRegex(scenario["no_answer"], f"^no feasible design.*against a limit of {limit}")

        rows = self.table("some/sweep.csv")
        self.assertEqual([row["no_answer"] for row in rows], [scenario.get("no_answer", "") for scenario in found["scenarios"]])
        self.assertEqual([key for key, cell in rows[0].items() if cell], ["scenario", LIMIT, "no_answer"])
        self.assertEqual(rows[3], self.table("out/sweep.csv")[1] | {"scenario": "4", "no_answer": ""})
        for name in ("curves", "quantities"):
            self.assertEqual({row["scenario"] for row in self.table(f"some/{name}.csv")}, {"2", "4"})

    def test_the_text_gives_the_reason_and_the_summary_repeats_the_run(self):
        first = self.sweep(*B, "--vary", "design.max_evaluations=1,500")
        self.assertRegex(first.stdout, r"(?s)1 +max_evaluations=1 +no answer\n.*Scenario 1: no optimum: the search did not")
        (self.folder / "some/summary.json").rename(self.folder / "summary.json")
        again = self.sweep("summary.json")
        self.assertEqual((again.returncode, again.stdout), (1, first.stdout))

    def test_the_reason_says_what_supply_has_to_do_with_it(self):
        done = self.sweep(*B, "--set", f"{LIMIT}=3e-4", "--vary", "armour.max_mass=8,30", "--json")
        self.assertRegex(json.loads(done.stdout)["scenarios"][0]["no_answer"], "no feasible design.* held at 8 t by max_mass")

    def test_a_breakwater_of_several_parts_goes_on_too(self):
        done = self.sweep("cases/deep-caisson.yaml", "--lives", "200", "--points", "2", "--set",
                          "design.max_lifetime_failure=0.2", "--vary", "caisson.range=[12, 13],[12, 26]", "--json")
        self.assertEqual((done.returncode, json.loads(done.stdout)["unanswered"]), (1, [0]))
        self.assertIn("Scenario 2 in full", (self.folder / "some/report.html").read_text())

    def test_with_no_answer_at_all_nothing_is_written(self):
        done = self.sweep(*B, "--vary", f"{LIMIT}=1e-8,1e-9")
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("no feasible design")), (1, "", 2))
        self.assertFalse((self.folder / "some").exists())


class BestInAll(Case):
    BRIEF = ("--lives", 256, "--points", 2)

    def test_unlike_named_units_share_no_design(self):
        units = ["cases/deep-cubes.yaml", *self.BRIEF, "--set", "damage=null", "--set", "armour.formula=single-layer",
                 "--set", "armour.ns_start=2.8", "--set", "armour.ns_failure=3.6"]
        self.assertIsNone(self.bwopt("sweep", *units, "--vary", "armour.unit=accropode,xbloc")["best_in_all"])
        self.assertTrue(self.bwopt("sweep", *units, "--set", "armour.unit=xbloc", "--vary", "costs.failure=0,1e6")["best_in_all"])

    def test_options_of_one_name_but_unlike_mass_are_not_one_design(self):
        def best(*masses):
            tables = [f"[{{name: light, mass: 1, construction: 1e6, sls: 0, rls: 0, uls: 0}}, "
                      f"{{name: heavy, mass: {mass}, construction: 1.2e6, sls: 0, rls: 0, uls: 0}}]" for mass in masses]
            return self.bwopt("sweep", "cases/schiereck-revetment.yaml", "--set", "site.wave_factor=2",
                              "--vary", "costs.options=" + ",".join(tables))["best_in_all"]["mass"]

        self.assertEqual((best(3, 3), best(3, 6)), (3, 1))

    def test_a_grading_that_is_judged_on_unlike_sections_says_so(self):
        for crest, differ in (("null", True), (8, False)):
            found = self.bwopt("sweep", "cases/deep-rock.yaml", *self.BRIEF, "--set", "armour.gradings=en13383",
                               "--set", f"section.crest_level={crest}", "--vary", "site.waves.scale=0.6,0.95")
            self.assertEqual("sections differ" in " ".join(found["warnings"]), differ)


unittest.main()
