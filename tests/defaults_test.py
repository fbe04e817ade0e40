"""What a case gets for the keys that it leaves out, and the refusal of slips."""

import json
import subprocess
import sys
import unittest
from math import hypot, log, sqrt
from statistics import NormalDist

import numpy as np
from harness import BWOPT, ROOT, Case, changed

sys.path.insert(0, str(ROOT / "tests/bench"))
import breakwater_numpy  # noqa: E402

STATES = ("sls", "rls", "uls")
PRICES = {"armour": 70, "filter1": 50, "filter2": 40, "core": 22, "toe": 60, "rear": 60, "crown_wall": 200, "caisson": 150}
ROCK = {
    "site": {"depth": 14, "breaker_index": 0.55, "period": {"factor": 4.6, "exponent": 0.5},
             "waves": {"dist": "weibull", "rate": 4, "threshold": 2.2, "scale": 0.5, "shape": 1.2}},
    "armour": {"formula": "vdm-rock", "permeability": 0.4, "density": 2.65},
    "section": {"length": 600, "front_slope": 2},
    "costs": {"unit_prices": PRICES, "repair_factor": 1.5},
    "economy": {"interest_rate": 0.04, "service_life": 50},
    "design": {"variable": "mass", "range": [2, 40]},
    "risk": {"lives": 100},
}
CUBES = changed(ROCK, {"armour": {"formula": "vdm-cubes", "density": 2.4}})
CAISSON = changed(ROCK, {"armour": None, "design": None, "section": {"length": 100, "crest_level": 4},
                         "caisson": {"base_depth": 10, "density": 2.15, "range": [8, 40]}})


def about(mean, sd):
    return {"dist": "normal", "mean": mean, "sd": sd}


def alike(height):
    """A climate whose storms all have one height."""
    return {"dist": "exponential", "rate": 1, "threshold": height, "scale": 1e-6}


class Defaults(Case):
    def evaluate(self, case, *words, size=("--mass", 6), lives=256):
        return self.bwopt("evaluate", self.written(case), *size, "--lives", lives, *words)

    def armour(self, result):
        return result["reaches"][0]["parts"]["armour"]

    def assert_same(self, case, stated, **more):
        """To leave the keys out is to state these values, and the values matter."""
        left_out, given = self.evaluate(case, **more), self.evaluate(changed(case, stated), **more)
        self.assertGreater(left_out["cost"]["total"], 1.01 * left_out["cost"]["construction"])
        self.assertEqual((left_out["events"], left_out["cost"]), (given["events"], given["cost"]))


class BestEstimates(Defaults):
    def test_a_case_of_few_keys_has_the_risk_of_the_usual_assumptions(self):
        usual = changed(ROCK, {"site.wave_factor": about(1, 0.1), "site.waves_per_storm": 2000,
                               "armour.load_factor": about(1, 0.065), "armour.relative_density": 2.65 / 1.025 - 1,
                               "damage.limits": {"sls": 4, "rls": 6, "uls": 8}})
        lives = 20000
        expected = breakwater_numpy.simulate(usual, 5.6, lives, np.random.default_rng(1))[0][3] / lives
        found = self.evaluate(ROCK, size=("--mass", 5.6), lives=lives)
        error = hypot(found["lifetime_failure_standard_error"], sqrt(expected * (1 - expected) / lives))
        self.assertAlmostEqual(found["lifetime_failure"], expected, delta=4 * error)
        self.assertGreater(expected, 0.4)

    def test_each_part_has_its_formulas_scatter(self):
        parts = {"toe": {"height": 8, "mass": 0.3}, "rear": {"mass": 0.1}, "crown_wall": {"width": 1}, "section.crest_level": 3}
        self.assert_same(changed(CUBES, parts), {
            "armour.load_factor": about(1, 0.1), "toe.load_factor": about(1, 0.1), "rear.load_factor": about(1, 0.1),
            "crown_wall.load_factor": about(1, 0.2), "crown_wall.friction": about(0.6, 0.09)})

    def test_a_scatter_on_the_resistance_is_not_counted_twice(self):
        self.assert_same(changed(ROCK, {"armour.resistance_factor": about(1, 0.1)}), {"armour.load_factor": 1})

    def test_a_steepness_is_that_offshore(self):
        case = changed(ROCK, {"site.period": None, "site.steepness": 0.04, "site.exposure": 0.8})
        self.assert_same(case, {"site.steepness_at": "offshore"}, size=("--mass", 2))

    def test_a_caisson_is_uncertain(self):
        self.assert_same(CAISSON, {
            "caisson.friction": about(0.6, 0.09), "caisson.horizontal_factor": about(0.9, 0.2), "caisson.load_factor": 1,
            "caisson.uplift_factor": about(0.77, 0.2), "caisson.berm_width": 0.4 * 14, "site.bed_slope": 0.05},
            size=("--width", 9))

    def test_a_caisson_feels_waves_within_15_degrees_as_head_on(self):
        def slide(angle):
            sea = {"section.facing": 0, "site.sectors": [{"direction": angle, "share": 1}]}
            return self.evaluate(changed(CAISSON, sea), size=("--width", 9))["expected_slide"]

        self.assertAlmostEqual(slide(15) / slide(0), 1, places=5)
        self.assertLess(slide(30), 0.99 * slide(0))

    def test_rocks_limits_follow_its_slope_and_yield_to_stated_ones(self):
        for slope, limits in (1.5, (3, 5, 8)), (2.5, (5, 7.5, 10)), (3, (6, 9, 12)), (6, (8, 12, 17)):
            found = self.armour(self.evaluate(changed(ROCK, {"section.front_slope": slope})))["limits"]
            self.assertEqual(found, dict(zip(STATES, limits)))
        found = self.armour(self.evaluate(changed(ROCK, {"section.front_slope": 4, "damage.limits.uls": 8})))["limits"]
        self.assertTrue(found["sls"] < found["rls"] < found["uls"] == 8, found)

    def test_part_of_a_distribution_is_completed_from_the_default(self):
        for part, whole in ({"mean": 1.1}, about(1.1, 0.1)), ({"sd": 0.05}, about(1, 0.05)), ({"cov": 0.2}, about(1, 0.2)):
            self.assert_same(changed(ROCK, {"site.wave_factor": part}), {"site.wave_factor": whole})

    def test_a_default_wall_that_stands_does_not_rise_with_an_upgraded_crest(self):
        case = changed(ROCK, {"armour.mass": 12, "design": None, "section.crest_level": 3, "crown_wall.width": 2,
                              "existing.damage": 0, "upgrades": [{"name": "crest", "cost": 1, "section.crest_level": 3.5}]})
        wall = self.evaluate(case)["reaches"][0]["parts"]["crown_wall"]
        levels = {"crown_wall.base_level": wall["base_level"], "crown_wall.height": wall["top_level"] - wall["base_level"]}
        left_out, stated = (self.bwopt("plan", self.written(one), "--lives", 256)["everything_now"]["total"]
                            for one in (case, changed(case, levels)))
        self.assertAlmostEqual(left_out / stated, 1, places=6)

    def test_a_default_is_not_rounded(self):
        self.evaluate(changed(CAISSON, {"caisson.base_depth": 6.666666666666667}), size=("--width", 20))


class ReturnPeriod(Defaults):
    def test_it_is_that_of_the_storm_that_does_the_design_damage(self):
        """Van der Meer's (1988) formulae for plunging waves on rock and for cubes, solved for Dn."""
        height = 2.2 + 0.5 * log(4 * 100) ** (1 / 1.2)
        steep = {"site.period": None, "site.steepness": 0.05}
        for slope, damage in (2, None), (4, None), (3, 3.5):
            number = 6.2 * 0.4**0.18 * ((damage or 2) / sqrt(2000)) ** 0.2 * sqrt(slope) * 0.05**0.25
            case = changed(ROCK, steep | {"section.front_slope": slope, "armour.design_damage": damage})
            found = self.evaluate(case, size=("--return-period", 100))
            self.assertAlmostEqual(found["size"], height / (2.65 / 1.025 - 1) / number, places=6)
            self.assertAlmostEqual(self.evaluate(case, size=("--mass", found["mass"]))["return_period"], 100, places=3)
        number = (6.7 * 0.5**0.4 / 2000**0.3 + 1) * 0.05**-0.1
        found = self.evaluate(changed(CUBES, steep | {"section.front_slope": 1.5}), size=("--return-period", 100))
        self.assertAlmostEqual(found["size"], height / (2.4 / 1.025 - 1) / number, places=6)

    def test_a_stated_size_ratio_keeps_its_meaning(self):
        found = self.evaluate(changed(ROCK, {"armour.size_ratio": 0.35}), size=("--return-period", 100))
        self.assertAlmostEqual(found["size"], 0.35 * found["design_hs"], places=9)


class SingleLayers(Defaults):
    UNITS = changed(ROCK, {"site": {"depth": 12, "waves": alike(5), "steepness": 0.03}, "section.front_slope": 4 / 3,
                           "section.crest_level": 7, "armour": {"formula": "single-layer", "density": 2.4,
                                                                "relative_density": 2.4 / 1.03 - 1, "ns_start": 3.7,
                                                                "ns_failure": 4.1}})

    def licensed(self, unit, **changes):
        case = changed(self.UNITS, {"armour.unit": unit} | {key.replace("__", "."): value for key, value in changes.items()})
        return self.armour(self.evaluate(case))["licensor_mass"]

    def test_an_xbloc_grows_with_its_site(self):
        """3.75 m³ is the makers' figure for a factor of 1.5."""
        for changes, factor in (({}, 1), ({"site__depth": 14}, 1.5), ({"site__depth": 20}, 2), ({"section__crest_level": 4}, 1.5),
                                ({"site__bed_slope": 0.05}, 1.25), ({"armour__core": "impermeable"}, 2)):
            self.assertAlmostEqual(self.licensed("xbloc", **changes) / 2.4, 3.75 / 1.5 * factor, delta=0.01, msg=changes)

    def test_kd_falls_on_a_steep_bed_in_breaking_waves(self):
        for unit, bed, kd in (("accropode", 0.01, 15), ("accropode", 0.03, 12.35), ("accropode", 0.1, 8),
                              ("core-loc", 0.05, 10.66)):
            mass = self.licensed(unit, site__depth=8, site__breaker_index=0.5, site__bed_slope=bed)
            self.assertAlmostEqual(mass, 2.4 * (4 / (2.4 / 1.03 - 1)) ** 3 / (kd * 4 / 3), places=4)

    def test_no_search_goes_below_the_licensors_size_unless_told(self):
        case = changed(self.UNITS, {"armour.unit": "xbloc", "site.depth": 20})
        bound = self.bwopt("optimise", self.written(case))
        self.assertAlmostEqual(bound["optimum"]["mass"], self.armour(bound["optimum"])["licensor_mass"], places=6)
        free = self.bwopt("optimise", self.written(changed(case, {"armour.licensor_bound": "no"})))
        self.assertLess(free["optimum"]["mass"], 0.9 * bound["optimum"]["mass"])


class Breakage(Defaults):
    DOLOSSE = changed(ROCK, {
        "site": {"depth": 50, "waves": alike(9), "steepness": 0.03, "wave_factor": 1},
        "section": {"length": 100, "front_slope": 1.5, "crest_level": 19}, "economy.service_life": 10,
        "armour": {"formula": "burcharth-dolosse-superstructure", "waist_ratio": 0.325, "packing_density": 0.83, "density": 2.53,
                   "load_factor": 1},
        "damage": {"accumulation": "none", "limits": {"sls": 0.02, "rls": 0.05, "uls": 0.15}}})
    BROKEN = 0.00973 * 42**-0.749 * 3**-2.58 * 9**4.143  # Burcharth et al. (2000): 0.31
    DISPLACED = (9 / ((2.53 / 1.025 - 1) * (42 / 2.53) ** (1 / 3) * (43 - 66 * 0.325) * 0.83 * 2000**-0.1)) ** 3

    def test_broken_units_add_to_the_displaced(self):
        for strength, damage in (None, self.BROKEN + self.DISPLACED), ("none", self.DISPLACED):
            limits = {"sls": damage / 2, "rls": 0.999 * damage, "uls": 1.001 * damage}
            case = changed(self.DOLOSSE, {"damage.limits": limits, "armour.tensile_strength": strength})
            events = self.evaluate(case, size=("--mass", 42))["events"]
            self.assertAlmostEqual(events["rls"], 10, delta=0.8)
            self.assertLess(events["uls"], 0.05)

    def test_the_storm_that_breaks_them_fails_their_design(self):
        parameters = {key: self.DOLOSSE["armour"][key] for key in ("waist_ratio", "packing_density", "density")}
        file = {"method": "deterministic", "wave_height": 9, "formula": "burcharth-dolosse-superstructure", "check": {"mass": 42},
                "parameters": parameters | {"relative_density": 1.47, "damage": 0.05, "waves_per_storm": 3000}}
        found = self.bwopt("design", self.written(file))
        self.assertFalse(found["check"]["passes"])
        self.assertAlmostEqual(found["modes"][0]["working"]["B"], self.BROKEN, places=6)

    def test_they_break_in_a_limit_state_too(self):
        """The damage that is allowed is that of a storm one standard deviation above the mean."""
        armour = {"formula": "burcharth-dolosse-superstructure", "height": "H", "size": (42 / 2.53) ** (1 / 3), "waves": 2000,
                  "relative_density": 2.53 / 1.025 - 1, "waist_ratio": 0.325, "packing_density": 0.83}
        for strength, damage in (3, self.BROKEN + self.DISPLACED), ("none", self.DISPLACED):
            problem = {"variables": {"H": about(8.5, 0.5)},
                       "limit_state": armour | {"damage": damage} | ({"tensile_strength": strength} if strength != 3 else {})}
            found = self.bwopt("reliability", self.written(problem), "--method", "form")
            self.assertAlmostEqual(found["pf"], NormalDist().cdf(-1), places=4)

    def test_no_search_goes_past_50_tonnes(self):
        keys = {"design.range": [20, 600], "design.candidates": [45, 80], "site.waves": alike(6)}
        found = self.bwopt("optimise", self.written(changed(self.DOLOSSE, keys)), "--lives", 256)
        self.assertEqual([design["mass"] for design in found["candidates"]], [45])
        rows = (self.folder / "out/curve.csv").read_text("utf-8-sig").splitlines()
        column = rows[0].split(",").index("mass_t")
        self.assertLessEqual(max(found["optimum"]["mass"], *(float(row.split(",")[column]) for row in rows[1:])), 50 + 1e-6)


class Slips(Defaults):
    def test_what_no_real_case_has_is_refused_by_its_key(self):
        for case, key, value in ((ROCK, "damage.limits", {"sls": 1.2, "rls": 2, "uls": 3}),
                                 (CUBES, "damage.limits", {"sls": 5, "rls": 8, "uls": 13}),
                                 (ROCK, "site.wave_factor", 0.1), (ROCK, "armour.load_factor", 0.065),
                                 (ROCK, "site.wave_factor", about(1, 10)), (ROCK, "site.waves_per_storm", 3),
                                 (ROCK, "armour.relative_density", 2.6)):
            with self.subTest(key=key, value=value):
                done = subprocess.run([BWOPT, "optimise", self.written(changed(case, {key: value})), "--json"], cwd=self.folder,
                                      capture_output=True, text=True)
                self.assertEqual(done.returncode, 2)
                self.assertRegex(json.loads(done.stdout)["errors"][0], rf"^case.json:1: {key}")

    def test_a_design_file_takes_the_density_and_refuses_the_same_slips(self):
        file = {"method": "deterministic", "wave_height": 6, "formula": "vdm-cubes",
                "parameters": {"damage": 2, "slope": 1.5, "steepness": 0.03, "waves_per_storm": 2000, "density": 2.4}}
        number = (6.7 * 2**0.4 / 2000**0.3 + 1) * 0.03**-0.1
        self.assertAlmostEqual(self.bwopt("design", self.written(file))["size"], 6 / (2.4 / 1.025 - 1) / number, places=6)
        for key, value in ("damage", 8), ("waves_per_storm", 3), ("relative_density", 2.34):
            done = subprocess.run([BWOPT, "design", "case.json", "--set", f"parameters.{key}={value}"], cwd=self.folder,
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, 2)
            self.assertIn(f"{key} is {value}, which no real case has", done.stderr)

    def test_what_is_only_unusual_is_warned_of(self):
        for key, value in ("site.waves_per_storm", 150), ("site.sea_level_rise", 0.05), ("costs.repair_factor", 0.5):
            with self.subTest(key):
                warnings = self.evaluate(changed(ROCK, {key: value}))["warnings"]
                self.assertIn(f"{key} is {value}, which is unusual", " ".join(warnings))


unittest.main()
