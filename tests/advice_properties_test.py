"""What any advice obeys, on seeded random cases that mix features."""

import json
import math
import random
import re
import statistics
import subprocess
import unittest

from harness import BWOPT, Case, changed
from mixtures import ARMOURS, BASE, as_built, mixture, sized

QUICK = ("--lives", 1024, "--points", 2)


def parts_of(design):
    return [part for reach in design["reaches"] for part in reach["parts"].values()]


class Advice(Case):
    def attempt(self, command, case, *words):
        """The result, or None where the case is refused or has no answer."""
        done = subprocess.run([BWOPT, command, self.written(case), *map(str, words), "--json", "--out", "out"], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertIn(done.returncode, (0, 1, 2), done.stderr)
        return None if done.returncode else json.loads(done.stdout)

    def test_an_advised_design_evaluates_to_its_own_figures(self):
        answered = 0
        for seed in range(30):
            with self.subTest(seed):
                case = mixture(seed)
                if not (result := self.attempt("optimise", case, *QUICK)):
                    continue
                answered += 1
                advised = result["optimum"]
                built = self.bwopt("evaluate", self.written(as_built(case, advised)), "--lives", 1024)
                self.assertAlmostEqual(built["cost"]["construction"] / advised["cost"]["construction"], 1, places=8)
                for one, other in zip(parts_of(advised), parts_of(built), strict=True):
                    for key in "base_level", "top_level":
                        self.assertAlmostEqual(one.get(key, 0), other.get(key, 0), places=8)
                    for state, limit in one["limits"].items():
                        self.assertAlmostEqual(other["limits"][state], limit, places=8)
                # They meet the same storms.
                self.assertAlmostEqual(built["cost"]["total"] / advised["cost"]["total"], 1, delta=1e-3)
                self.assertAlmostEqual(built["lifetime_failure"], advised["lifetime_failure"], delta=2e-3)
        self.assertGreater(answered, 24)

    def test_stated_errors_match_the_scatter_between_seeds(self):
        """With 15 degrees of freedom, a deviation is within 0.45 to 1.65 of the truth 999 times in 1000."""
        cubes = changed(BASE, ARMOURS[2] | {"site.steepness": 0.04, "section.front_slope": 2,
                               "design": {"variable": "mass", "range": [1, 40]}})
        toe = {"toe": {"height": 5, "range": [0.05, 15]}}
        caisson = {"armour": None, "design": None, "caisson": {"base_depth": 7, "density": 2.15, "range": [5, 40]}}
        limit = {"design.max_lifetime_failure": 0.01}
        for keys in {}, limit, toe, toe | limit, caisson | limit:
            with self.subTest(keys):
                file = self.written(changed(cubes, keys))
                runs = [self.bwopt("optimise", file, "--lives", 4096, "--points", 2, "--seed", seed) for seed in range(1, 17)]
                self.assertEqual(runs[0].get("safety_limit_cost", 0) > 0, "design.max_lifetime_failure" in keys)
                measure = "width" if "caisson" in keys else "mass"
                for name, pairs in {
                    "total": [(run["optimum"]["cost"]["total"], run["optimum"]["total_standard_error"]) for run in runs],
                    measure: [(run["optimum"][measure], run[f"{measure}_standard_error"]) for run in runs],
                    **{"toe": [(toe["mass"], toe["mass_standard_error"]) for run in runs for toe in parts_of(run["optimum"])[1:]]
                       for _ in keys.keys() & {"toe"}},
                }.items():
                    values, errors = zip(*pairs)
                    ratio = statistics.stdev(values) / math.sqrt(statistics.mean(error**2 for error in errors))
                    self.assertTrue(0.45 < ratio < 1.65, f"{name}: {ratio}")

    def test_a_grading_far_inside_a_limit_has_no_error_of_choice(self):
        case = changed(Labels.ROCK, {"armour.gradings": "en13383", "site.breaker_index": 0.4,
                                     "design.max_lifetime_failure": 0.01})
        runs = [self.bwopt("optimise", self.written(case), "--lives", 2048, "--seed", seed)["optimum"] for seed in range(1, 17)]
        self.assertEqual(len({run["mass"] for run in runs}), 1)
        errors = math.sqrt(statistics.mean(run["total_standard_error"] ** 2 for run in runs))
        self.assertLess(errors, statistics.stdev(run["cost"]["total"] for run in runs) / 0.45)

    def test_a_dry_toe_bears_no_load(self):
        """A tide that spends a third of its time below the bed takes a third from every count."""
        sea = {"site.depth": 1.5, "site.depth_limit": "goda", "site.bed_slope": 0.02, "site.period.factor": 4,
               "damage.accumulation": "none", "section.front_slope": 2, "section.crest_level": 2, "rear.mass": 0.01,
               "crown_wall.width": 0.5, "overtopping.tolerable": 0.1}
        for index, armour in enumerate(ARMOURS):
            with self.subTest(armour["armour"]["formula"]):
                toe = {"formula": ("vdm-toe-1998", "van-gent-toe")[index % 2], "height": 0.5, "mass": 0.05}
                case = changed(BASE, sea | armour | {"armour.mass": 0.15, "toe": toe})
                wet, dried = (self.bwopt("evaluate", self.written(changed(case, {"site.tide": tide})), "--lives", 2048)
                             for tide in ({"dist": "uniform", "min": low, "max": 2.5} for low in (-1.5, -3.5)))
                self.assertAlmostEqual(dried["overtopping_events"] / wet["overtopping_events"], 2 / 3, delta=0.03)
                for one, other in zip(parts_of(wet), parts_of(dried), strict=True):
                    self.assertAlmostEqual(sum(other["events"].values()) / sum(one["events"].values()), 2 / 3, delta=0.04)

    def test_a_nearly_dry_toe_moves_no_heavy_stone(self):
        sea = {"site.depth": 1.25, "site.depth_limit": "goda", "site.bed_slope": 0.02, "site.period.factor": 4,
               "site.tide": {"dist": "uniform", "min": -1.5, "max": 1.5}, "section.front_slope": 2, "section.crest_level": 5,
               "toe": {"formula": "van-gent-toe", "height": 0.5, "mass": 20}, "rear.mass": 20, "crown_wall.width": 10}
        for armour in ARMOURS:
            with self.subTest(armour["armour"]["formula"]):
                case = changed(BASE, sea | armour | {"armour.mass": 20})
                self.assertEqual(self.bwopt("evaluate", self.written(case), "--lives", 1024)["cost"]["uls"], 0)

    def test_every_figure_is_finite_at_the_ends_of_its_keys_ranges(self):
        table = re.findall(r"^\| `([a-z_]+\.[a-z_0-9.]+)` \|.*\| (from|above) (\S+) (?:to|and at most) ([-+e\d.]+)",
                           self.run_program(BWOPT, "keys"), re.M)
        ends = {key: (float(low) + (kind == "above") * 1e-4, float(high)) for key, kind, low, high in table}
        rng, answered = random.Random(1), 0
        for seed in range(300):
            case = changed(sized(mixture(seed), 8), {"economy.service_life": 5})
            groups = case.keys() - {"economy", "risk", "design"}
            own = [key for key in ends if key.split(".")[0] in groups and "waves." not in key]
            keys = {key: rng.choice(ends[key]) for key in rng.sample(own, 2)}
            with self.subTest(seed=seed, keys=keys):
                if result := self.attempt("evaluate", changed(case, keys), "--lives", 32):
                    answered += 1
                    for figures in result["cost"], result["events"], *(part["events"] for part in parts_of(result)):
                        self.assertTrue(all(value is not None and value >= 0 for value in figures.values()), figures)
        self.assertGreater(answered, 60)

    def test_a_reachs_name_changes_nothing(self):
        def run(case, name):
            case["reaches"] = [{"name": "first", "site.exposure": 0.7}, {"name": name}]
            result = self.attempt("optimise", case, "--lives", 128, "--points", 2)
            return json.dumps(result) + (self.folder / "out/report.html").read_text() if result else None

        for seed, name in zip((0, 2, 3, 4, 5, 7), ("head", "headland", "roundhead", "toe", "cost", "crest"), strict=True):
            with self.subTest(name):
                case, plain = changed(mixture(seed), {"design.max_lifetime_failure": 0.9}), "q" * len(name)
                expected = run(case, plain).replace(plain, name).replace(plain.capitalize(), name.capitalize())
                self.assertTrue(run(case, name) == expected)

    def test_a_higher_sea_never_lessens_the_overtopping_of_what_stands(self):
        """Of a wall only the crest is held: by EurOtop, deeper water ends the impacts that throw spray over it."""
        for seed in range(40, 60):
            with self.subTest(seed):
                case = changed(sized(mixture(seed), 12), {"existing.damage": 0, "overtopping": {"tolerable": 0.01},
                                                          "maintenance": {}})
                seas = [self.bwopt("evaluate", self.written(changed(case, {"site.sea_level_rise": rise})), "--lives", 256)
                        for rise in (0, 0.01, 0.03)]
                self.assertEqual(len({tuple(reach["crest_level"] for reach in sea["reaches"]) for sea in seas}), 1)
                self.assertEqual(len({tuple(part.get("top_level") for part in parts_of(sea)) for sea in seas}), 1)
                events = [sea["overtopping_events"] for sea in seas]
                if "armour" in case:
                    self.assertEqual(events, sorted(events))


class Labels(Case):
    ROCK = changed(BASE, ARMOURS[0] | {"site.steepness": 0.04, "section.front_slope": 2,
                          "design": {"variable": "mass", "range": [1, 40]}})

    def printed(self, command, case, *words):
        return self.run_program(BWOPT, command, self.written(case), *QUICK, *words, "--out", "out")

    def test_the_end_of_a_range_is_no_optimum(self):
        self.assertIn("Optimum: ", self.printed("optimise", self.ROCK))
        for top, heading in (4, "Best within the range"), (1.2, "Not to be built"):
            text = self.printed("optimise", changed(self.ROCK, {"design.range": [1, top]}))
            self.assertIn(heading, text)
            self.assertNotIn("Optimum", text)

    def test_a_poor_candidate_is_not_the_best(self):
        found = self.bwopt("optimise", self.written(changed(self.ROCK, {"design.candidates": [1, 1.5]})), *QUICK)
        self.assertIsNone(found["best_candidate"])

    def test_a_laxer_limit_is_not_the_cheapest(self):
        self.assertNotIn("cheapest", self.printed("sweep", self.ROCK, "--vary", "design.max_lifetime_failure=0.01,0.05"))
        self.assertIn("cheapest", self.printed("sweep", self.ROCK, "--vary", "section.front_slope=2,3"))
        safer = self.written(changed(self.ROCK, {"design.max_lifetime_failure": 0.01}), "safer.json")
        self.assertIsNone(self.bwopt("compare", self.written(self.ROCK), safer, *QUICK)["cheapest"])

    def test_the_mode_that_governs_a_caisson_is_named(self):
        caisson = changed(BASE, {"site.steepness": 0.04, "section.crest_level": 4,
                                 "caisson": {"base_depth": 8, "density": 2.15, "width": 16, "friction": 0.3}})
        sand = {"mound_friction": 45, "mound_dilation": 15, "mound_weight": 10, "sand_friction": 25, "sand_dilation": 0,
                "sand_weight": 10, "overburden": 10}
        for keys, mode in ({}, "sliding"), ({"caisson.foundation": sand}, "subsoil"):
            found = self.bwopt("evaluate", self.written(changed(caisson, keys)), "--lives", 1024)
            self.assertIn(mode, parts_of(found)[0]["governing_mode"])

    def test_the_curve_follows_the_part_with_most_at_stake(self):
        rows = [{"name": "root", "section.length": 20, "site.exposure": 0.5}, {"name": "trunk"}]
        found = self.bwopt("optimise", self.written(self.ROCK | {"reaches": rows}), *QUICK)
        root, trunk = (part["mass"] for part in parts_of(found["optimum"]))
        self.assertEqual(found["optimum"]["mass"], trunk)
        self.assertTrue(root < found["near_optimal"]["mass_min"] < trunk < found["near_optimal"]["mass_max"])


unittest.main()
