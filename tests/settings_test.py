"""Settings, sweeps and repeats from a summary, each held to the same case stated in another way."""

import json
import subprocess
import unittest

import yaml
from harness import BWOPT, Case

QUICK = ("--lives", "64", "--points", "2", "--set", "risk.lives=100")
WHOLE = "cases/whole-breakwater.yaml"
STANDING = ("existing.damage=0.3", "armour.mass=9", "toe.mass=0.5", "rear.mass=1", "reaches.trunk.crown_wall.width=4",
            "economy.service_life=10")


def sets(*settings):
    return [word for setting in settings for word in ("--set", setting)]


def figures(result):
    return {key: result["optimum"][key] for key in ("cost", "events", "reaches")}


class Settings(Case):
    def optimise(self, case, *settings, out="out"):
        return self.bwopt("optimise", case, *QUICK, *sets(*settings), out=out)

    def sweep(self, case, *words, out="out"):
        return subprocess.run([BWOPT, "sweep", case, *QUICK, *words, "--out", out], cwd=self.folder, capture_output=True,
                              text=True)


class Overlaps(Settings):
    def test_a_key_that_a_later_group_replaces_is_named(self):
        part, whole, lost = "site.wave_factor.sd=0.3", "site.wave_factor=1,1.1", "site.wave_factor.sd has no effect"
        done = self.sweep("cases/case-b.yaml", "--vary", part, "--vary", whole)
        self.assertEqual((done.returncode, done.stderr.count(lost)), (2, 1))
        self.assertIn(lost, self.sweep("cases/case-b.yaml", "--set", part, "--vary", whole).stdout)
        done = self.sweep("cases/case-b.yaml", "--vary", whole, "--vary", part)
        self.assertEqual((done.returncode, done.stdout.count(lost)), (0, 0))

    def test_a_summarys_scenarios_keep_what_labels_them(self):
        first = self.sweep(WHOLE, *sets(*STANDING), "--vary", "reaches.head.site.depth=9,14", "--vary", "toe.mass=1", out="first")
        self.assertIn("head.site.depth=9, toe.mass=1 ", first.stdout)
        for head in ("head", 2):
            done = self.sweep("first/summary.json", "--set", f"reaches.{head}.site.depth=12")
            self.assertEqual((done.returncode, done.stderr.count("reaches.head.site.depth is what")), (2, 1))

    def test_a_reach_is_the_same_by_its_place_and_by_its_name(self):
        for first, second, message in (("site.depth=9,14", "site.depth=12", "site.depth is varied twice"),
                                       ("site.exposure.sd=0.1", "site.exposure=1", "site.exposure.sd has no effect")):
            done = self.sweep(WHOLE, *sets(*STANDING), "--vary", f"reaches.2.{first}", "--vary", f"reaches.head.{second}")
            self.assertEqual((done.returncode, done.stderr.count(f"reaches.head.{message}")), (2, 1))

    def test_a_summarys_varied_key_can_be_set_as_in_the_first_release(self):
        self.sweep("cases/case-b.yaml", "--vary", "site.depth=14,16", out="first")
        done = self.sweep("first/summary.json", "--set", "site.depth=12")
        self.assertEqual((done.returncode, done.stdout.count("depth=12 "), done.stdout.count("site.depth is what")), (0, 2, 1))

    def test_null_for_what_is_not_there_changes_nothing(self):
        """An empty `existing` would make the breakwater stand, and its construction free."""
        plain = self.optimise("cases/case-b.yaml")
        same = self.optimise("cases/case-b.yaml", "existing.survived=null", "toe.mass=null", "armour.permeability=null")
        self.assertEqual((same["optimum"], same["warnings"]), (plain["optimum"], plain["warnings"]))
        for key in ("exsting", "exsting.damage", "site.tyde"):
            self.assertIn(f"{key} is not a key", " ".join(self.optimise("cases/case-b.yaml", f"{key}=null")["warnings"]))

    def test_a_freeboard_that_the_crest_level_hides_is_named(self):
        case = yaml.safe_load((self.folder / WHOLE).read_text())
        case["reaches"][0]["section.freeboard_ratio"] = 2
        (self.folder / "own.yaml").write_text(yaml.safe_dump(case))
        for words in (["own.yaml"], [WHOLE, "section.freeboard_ratio=2"], [WHOLE, "reaches.root.section.freeboard_ratio=2"]):
            warnings = " ".join(self.optimise(*words, *STANDING)["warnings"])
            self.assertEqual(warnings.count("freeboard_ratio has no effect"), 1)

    def test_a_setting_that_every_reach_hides_is_named(self):
        own = [f"reaches.{name}.{key}" for name in ("root", "trunk", "head") for key in ("armour.load_factor=1", "rear=null")]
        warnings = self.optimise(WHOLE, *STANDING, *own, "armour.load_factor.sd=0.3")["warnings"]
        for key in ("armour.load_factor", "rear.mass"):
            self.assertIn(f"{key} has no effect, since every reach", " ".join(warnings))

    def test_a_sites_name_that_the_figures_hide_is_named(self):
        for key, count in (("site.waves.name", 1), ("site.waves", 0)):
            warnings = self.optimise("cases/deep-cubes.yaml", f"{key}=follonica")["warnings"]
            self.assertEqual(sum("site.waves.name has no effect" in text for text in warnings), count)

    def test_levels_that_another_formula_would_misread_are_named(self):
        def named(result):
            return [text for text in result["warnings"] if "keeps levels" in text]

        case = yaml.safe_load((self.folder / "cases/deep-rock.yaml").read_text())
        rock = "rock.yaml"
        (self.folder / rock).write_text(yaml.safe_dump(case | {"damage": {"limits": {"sls": 3, "rls": 4, "uls": 6}}}))
        swept = self.bwopt("sweep", rock, *QUICK, "--vary", "armour.formula=vdm-rock,vdm-cubes")
        self.assertEqual([len(named(scenario)) for scenario in swept["scenarios"]], [0, 1])
        self.assertEqual(named(self.optimise(rock, "armour.formula=vdm-cubes", "damage.limits=null")), [])
        found = named(self.optimise(rock, "armour.formula=vdm-cubes", "damage.limits.sls=1"))
        self.assertEqual(len(found), 1)
        self.assertRegex(found[0], "in S: damage.limits.rls, damage.limits.uls\\.")


class Reaches(Settings):
    def test_a_setting_is_the_same_as_in_the_row(self):
        for key, value in (("toe", {"height": 2, "mass": 0.2}), ("costs.unit_prices", {"armour": 200}), ("name", "tip")):
            with self.subTest(key):
                case = yaml.safe_load((self.folder / WHOLE).read_text())
                case["reaches"][2][key] = value
                (self.folder / "edited.yaml").write_text(yaml.safe_dump(case))
                found = self.optimise(WHOLE, *STANDING, f"reaches.head.{key}={json.dumps(value)}")
                self.assertEqual(figures(found), figures(self.optimise("edited.yaml", *STANDING)))


class Sweeps(Settings):
    def test_each_reach_of_a_breakwater_that_stands_has_its_own_storms(self):
        # The first reach states its own depth, so neither key changes it.
        for key, values in (("reaches.head.site.exposure", (1, 1.2)), ("site.depth", (12, 9))):
            with self.subTest(key):
                swept = self.bwopt("sweep", WHOLE, *QUICK, *sets(*STANDING), "--vary", f"{key}={values[0]},{values[1]}")
                alone = [figures(self.optimise(WHOLE, *STANDING, f"{key}={value}")) for value in values]
                self.assertNotEqual(alone[0]["events"], alone[1]["events"])
                self.assertEqual([figures(scenario) for scenario in swept["scenarios"]], alone)

    def test_the_favourable_defaults_of_every_scenario_are_shown(self):
        text = self.sweep("cases/deep-cubes.yaml", "--vary", "maintenance.delay=30,null").stdout
        for shown in (text, (self.folder / "out/report.html").read_text()):
            self.assertIn("Scenario 2: maintenance.delay: a repair is done on the day", shown)


class IdleKeys(Settings):
    def evaluate(self, case, *settings, out="out"):
        return self.bwopt("evaluate", case, "--mass", "1.9", "--lives", "64", *sets("risk.lives=100", *settings), out=out)

    def test_a_key_that_changes_nothing_is_named(self):
        options, cubes, rock = "cases/schiereck-revetment.yaml", "cases/case-b.yaml", "cases/deep-rock.yaml"
        priced = ["costs.options=[{name: a, mass: 1.9, construction: 1e6, sls: 1e4, rls: 1e5, uls: 5e5}]", "site.wave_factor=2"]
        for case, given, idle in (
                (options, priced, ["costs.repair_factor=3", "costs.mobilisation=1", "costs.damaged_fraction.sls=0.5",
                                   "costs.unit_prices.armour=90", "section.crest_width=9", "costs.downtime.days=200",
                                   "design.range=[5, 50]", "design.candidates=[10]"]),
                (cubes, [], ["overtopping.days=5", "overtopping.wave_angle=60", "overtopping.crest_width=9",
                             "site.start_year=2040", "armour.curves_height=toe", "maintenance.inspection_cost=1e5"]),
                (cubes, ["economy.formulation=rebuild", "costs.decommission_fraction=0"],
                 ["costs.damaged_fraction.uls=0.9", "costs.decommission_fraction=0.2"]),
                (rock, ["maintenance.policy=failure", "maintenance.delay=0"], ["maintenance.delay=300"]),
                (WHOLE, [], ["reaches.root.overtopping.crest_width=9", "reaches.head.risk.damage=0.1"])):
            with self.subTest(idle):
                before, after = self.evaluate(case, *given), self.evaluate(case, *given, *idle)
                for figure in ("cost", "events", "damage_exceeded"):
                    self.assertEqual(after[figure], before[figure])
                self.assertNotIn("has no effect", str(before["warnings"]))
                for setting in idle:
                    key = setting.split("=")[0].split(".", 2 * setting.startswith("reaches"))[-1]
                    self.assertEqual(str(after["warnings"]).count(f"{key} has no effect"), 1, key)

    def test_a_key_that_one_reach_uses_is_not_named(self):
        found = self.evaluate(WHOLE, "reaches.head.overtopping.tolerable=1", "overtopping.days=5")
        self.assertNotIn("has no effect", str(found["warnings"]))

    def test_a_benefit_is_a_loss_at_failure_only_where_it_ends(self):
        for formulation, listed in (("repair", True), ("rebuild", True), ("no-rebuild", False)):
            found = self.evaluate("cases/case-b.yaml", "costs.downtime=null", "economy.benefit=1e6",
                                  f"economy.formulation={formulation}")
            self.assertEqual(found["cost_includes"]["lost_benefit"] == 0, listed)
            self.assertEqual("no more than its repair" in str(found["assumptions"]), listed)


class Summaries(Settings):
    def test_defaults_follow_a_further_setting(self):
        for case, first, further in (
                ("deep-caisson", ["toe=null"], "caisson.density=2.4"),  # its relative density
                ("deep-caisson", ["caisson.berm_depth=null", "toe=null"], "caisson.base_depth=12"),  # its berm
                ("harbour-study", ["design.max_lifetime_failure=null"], "site.waves.name=sines"),  # the site's figures
                ("harbour-study", ["design.max_lifetime_failure=null", "maintenance.action=null"], "damage.limits.sls=1.5")):
            with self.subTest(further):
                before = self.optimise(f"cases/{case}.yaml", *first, out="first")
                expected = self.optimise(f"cases/{case}.yaml", *first, further)
                self.assertNotEqual(figures(before), figures(expected))
                self.assertEqual(figures(self.optimise("first/summary.json", further)), figures(expected))

    def test_a_default_that_is_changed_counts_in_every_reach(self):
        self.optimise(WHOLE, *STANDING, out="first")
        expected = self.optimise(WHOLE, *STANDING, "armour.resistance_factor={dist: normal, mean: 1, sd: 0.2}")
        self.assertEqual(figures(self.optimise("first/summary.json", "armour.resistance_factor.sd=0.2")), figures(expected))

        summary = json.loads((self.folder / "first/summary.json").read_text())
        summary["case"]["armour"]["resistance_factor"] = 0.8
        (self.folder / "edited.json").write_text(json.dumps(summary))
        found = self.optimise("edited.json")
        self.assertEqual(figures(found), figures(self.optimise(WHOLE, *STANDING, "armour.resistance_factor=0.8")))
        self.assertEqual(sum("is listed as a default" in text for text in found["warnings"]), 1)


unittest.main()
