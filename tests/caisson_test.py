"""The caisson of the life cycle, against closed forms, a simulation of every wave, `reliability` and `design`."""

import subprocess
import unittest
from math import exp, hypot, pi, sin, sqrt

import numpy as np
from scipy.optimize import brentq

import caisson_numpy as plain
from caisson_numpy import G, RHO
from harness import BWOPT, Case, changed

DEPTH, BASE, BERM, CREST, DENSITY, FRICTION, PERIOD = 16, 10, 9, 4, 2.15, 0.5, 12
WEIGHT = G * (DENSITY * (BASE + CREST) - RHO * BASE)  # for each metre of width
LENGTH = plain.wave_length(PERIOD, DEPTH)
HIGHEST = plain.breaking_height(PERIOD, DEPTH, 0)
ANY_SLIDE = {"caisson.limits.sls": 1e-15, "risk.damage": 1e-15}
SAND = {"mound_friction": 45, "mound_dilation": 15, "mound_weight": 10, "sand_friction": 38, "sand_dilation": 10,
        "sand_weight": 10, "overburden": 60}
CLAY = {"mound_friction": 45, "mound_dilation": 15, "mound_weight": 10, "shear_strength": 110, "overburden": 60}


def alike(hs):
    """A climate whose storms all have one height."""
    return {"dist": "weibull", "threshold": hs, "scale": 1e-6, "shape": 1, "rate": 1}


def normal(mean, sd, **more):
    return {"dist": "normal", "mean": mean, "sd": sd, **more}


CERTAIN = {
    "format": 1,
    "site": {"depth": DEPTH, "bed_slope": 0, "waves": alike(5), "waves_per_storm": 500, "wave_factor": 1,
             "period": {"factor": PERIOD * 1.05 / 1.2, "exponent": 0}},
    "caisson": {"range": [10, 40], "base_depth": BASE, "berm_depth": BERM, "density": DENSITY, "friction": FRICTION,
                "berm_width": 0, "horizontal_factor": 1, "uplift_factor": 1},
    "section": {"length": 100, "crest_level": CREST},
    "costs": {"unit_prices": {"caisson": 150, "core": 20, "toe": 60}, "repair_factor": 1.5},
    "economy": {"interest_rate": 0.04, "service_life": 5}}


UNCERTAIN = changed(CERTAIN, {
    "site.bed_slope": 0.02, "site.waves": {"dist": "weibull", "threshold": 4, "scale": 1.1, "shape": 1.3, "rate": 2},
    "site.waves_per_storm": 100, "site.period": {"factor": 4.4, "exponent": 0.5, "cov": 0.08},
    "site.tide": {"dist": "uniform", "min": -1.5, "max": 1.5}, "site.surge": {"per_height": 0.06, "sd": 0.15},
    "site.sea_level_rise": 0.03, "section.facing": 350, "section.crest_level": 5,
    "site.sectors": [{"direction": 340, "share": 0.6, "refraction": 0.9}, {"direction": 30, "share": 0.4, "refraction": 1.1}],
    "caisson.berm_depth": 7.5, "caisson.berm_width": 14, "caisson.max_heel_pressure": 900,
    "caisson.friction": normal(0.5, 0.06), "caisson.horizontal_factor": normal(0.9, 0.15),
    "caisson.uplift_factor": normal(0.77, 0.15), "caisson.limits": {"sls": 0.1, "rls": 0.4, "uls": 1.5},
    "maintenance.delay": 700, "economy.service_life": 15})


class Caisson(Case):
    def evaluate(self, case, width, lives=20000):
        return self.bwopt("evaluate", self.written(case), "--width", width, "--lives", lives)

    def optimise(self, case):
        return self.bwopt("optimise", self.written(case), "--lives", 2048, "--points", 4)

    def design(self, formula, hs, **parameters):
        shared = {"depth": DEPTH, "base_depth": BASE, "berm_depth": BERM, "freeboard": CREST, "bed_slope": 0,
                  "wave_period": PERIOD, "caisson_density": DENSITY, "berm_width": 0}
        file = {"format": 1, "method": "deterministic", "formula": formula, "service_life": 50, "return_period": 50,
                "waves": alike(hs), "water": "deep", "parameters": shared | parameters}
        return self.bwopt("design", self.written(file, "design.yaml"))

    def assert_agrees(self, value, error, expected, expected_error=0):
        """Within four standard errors, which must be small enough to mean something."""
        self.assertAlmostEqual(value, expected, delta=4 * hypot(error, expected_error))
        self.assertLess(hypot(error, expected_error), 0.06 * expected)


class Sliding(Caisson):
    def test_the_chance_of_any_sliding_has_its_closed_form(self):
        def margin(height, width):
            force, _, pu, _ = plain.goda(height, LENGTH, DEPTH, BERM, BASE, CREST, DEPTH)
            return FRICTION * (WEIGHT - pu / 2) * width - force

        for waves, width in (500, 15), (500, 17), (100, 14):
            with self.subTest(waves=waves, width=width):
                critical = brentq(margin, 1, HIGHEST, (width,))
                in_a_storm = 1 - (1 - exp(-2 * (critical / 5)**2))**waves
                found = self.evaluate(changed(CERTAIN, ANY_SLIDE | {"site.waves_per_storm": waves}), width)
                self.assert_agrees(sum(found["events"].values()), hypot(*found["events_standard_error"].values()), 5 * in_a_storm)
                self.assert_agrees(found["slide_exceeded"], found["slide_exceeded_standard_error"], 1 - exp(-5 * in_a_storm))

    def test_waves_are_cut_at_the_breaking_limit(self):
        force, _, pu, _ = plain.goda(HIGHEST, LENGTH, DEPTH, BERM, BASE, CREST, DEPTH)
        width = force / (FRICTION * (WEIGHT - pu / 2))
        case = changed(CERTAIN, ANY_SLIDE | {"site.waves": alike(9)})
        self.assertEqual(self.evaluate(case, 1.002 * width, 512)["expected_slide"], 0)
        self.assertGreater(self.evaluate(case, 0.998 * width, 512)["slide_exceeded"], 0.97)

    def test_slides_and_events_are_those_of_a_simulation_of_every_wave(self):
        on_the_bed = {"caisson.base_depth": DEPTH, "caisson.berm_depth": DEPTH, "site.bed_slope": 0,
                      "caisson.friction.mean": 0.35, "maintenance.delay": 0}
        for changes, width in ({}, 18), (on_the_bed, 17):
            case = changed(UNCERTAIN, changes)
            found = self.evaluate(case, width, 40000)
            for name, lives in plain.simulate(case, width, 10000).items():
                with self.subTest(width=width, figure=name):
                    value, error = ((found["events"][name], found["events_standard_error"][name]) if name in found["events"]
                                    else (found[name], found[name + "_standard_error"]))
                    self.assert_agrees(value, error, lives.mean(), lives.std() / sqrt(len(lives)))

    def test_reliability_gives_the_same_chance_for_a_storm(self):
        width, kh = 19, 2 * pi * DEPTH / LENGTH
        a1, a3 = 0.6 + 0.5 * (2 * kh / np.sinh(2 * kh))**2, 1 - BASE / DEPTH * (1 - 1 / np.cosh(kh))
        height = f"min((3 + excess) * sqrt(-log(1 - draw^(1/500)) / 2), {HIGHEST})"
        p1 = f"({a1} + min({(DEPTH - BERM) / (3 * DEPTH)} * (H/{BERM})^2, {2 * BERM}/H)) * {RHO * G} * H"
        force = f"{p1} * ({(1 + a3) * BASE / 2} + (2 - {CREST}/(1.5*H)) * {CREST / 2})"
        margin = f"f * ({WEIGHT} - lift * {a1 * a3 * RHO * G / 2} * H) * {width} - push * {force}"
        inputs = {"f": normal(0.45, 0.05), "push": normal(0.9, 0.15), "lift": normal(0.77, 0.15)}
        problem = {"format": 1, "limit_state": margin.replace("H", height), "variables": inputs | {
            "excess": {"dist": "exponential", "mean": 0.8, "sd": 0.8}, "draw": {"dist": "uniform", "min": 0, "max": 1}}}
        expected = self.bwopt("reliability", self.written(problem, "problem.yaml"), "--method", "mc", "--cov", 0.005)
        by_storm = {f"caisson.{key}": inputs[name] | {"per": "storm"}
                    for key, name in (("friction", "f"), ("horizontal_factor", "push"), ("uplift_factor", "lift"))}
        climate = {"site.waves": {"dist": "weibull", "threshold": 3, "scale": 0.8, "shape": 1, "rate": 4}}
        found = self.evaluate(changed(CERTAIN, ANY_SLIDE | by_storm | climate), width, 40000)
        self.assert_agrees(sum(found["events"].values()) / 20, hypot(*found["events_standard_error"].values()) / 20,
                           expected["pf"], expected["pf"] * expected["cov"])


class Standing(Caisson):
    """Every storm's highest wave is the breaking limit, which `design` is given as 1.8 Hs."""

    def assert_fails_below(self, width, changes):
        case = changed(CERTAIN, {"site.waves": alike(9), "caisson.friction": 1.5} | changes)
        self.assertEqual(self.evaluate(case, 1.002 * width, 512)["cost"]["uls"], 0)
        self.assertAlmostEqual(self.evaluate(case, 0.998 * width, 512)["events"]["uls"], 5, delta=0.4)

    def test_overturning(self):
        self.assert_fails_below(self.design("caisson-overturning", HIGHEST / 1.8, safety_factor=1)["width"], {})

    def test_heel_pressure_on_a_triangle_and_on_a_trapezium(self):
        _, moment, pu, _ = plain.goda(HIGHEST, LENGTH, DEPTH, BERM, BASE, CREST, DEPTH)
        for width, whole_base in (17, False), (36, True):
            net = (WEIGHT - pu / 2) * width
            eccentricity = (moment + pu * width**2 / 12) / net
            self.assertEqual(eccentricity < width / 6, whole_base)
            heel = net / width * (1 + 6 * eccentricity / width) if whole_base else 4 * net / (3 * (width - 2 * eccentricity))
            self.assert_fails_below(width, {"caisson.max_heel_pressure": heel})

    def test_bearing_capacity(self):
        weak_mound = SAND | {"mound_friction": 38, "mound_dilation": 5, "sand_friction": 44}
        weak_sand = SAND | {"sand_friction": 28, "sand_dilation": 0, "overburden": 10}
        for soil, formula in (weak_mound, "sand"), (weak_sand, "sand"), (CLAY, "clay"):
            with self.subTest(soil=soil):
                width = self.design(f"caisson-foundation-{formula}", HIGHEST / 1.8, **soil)["width"]
                self.assert_fails_below(width, {"caisson.foundation": soil})

    def test_the_usual_width_is_that_of_a_deterministic_design_and_is_priced(self):
        for friction, formula, own in (0.5, "caisson-sliding", {"friction": 0.5}), (1.2, "caisson-overturning", {}):
            with self.subTest(formula):
                width = self.design(formula, 5, tide=1, berm_width=15, **own)["width"]
                found = self.optimise(changed(CERTAIN, {"caisson.friction": friction, "caisson.berm_width": 15, "site.tide": 1,
                                                        "caisson.horizontal_factor": normal(0.9, 0.1)}))
                usual = found["candidates"][-1]
                self.assertAlmostEqual(usual["width"] / width, 1, delta=1e-4)
                mound = width * (DEPTH - BASE) + (2 * 15 + (2 + 1.5) * (DEPTH - BERM) / 2) * (DEPTH - BERM)
                self.assertAlmostEqual(usual["cost"]["construction"] / (100 * (150 * width * (BASE + CREST) + 20 * mound)), 1,
                                       delta=1e-4)


class Harbour(Caisson):
    """One sea state all the year closes the harbour always or never."""

    def days(self, hs, period, changes):
        sea = {"site.waves": alike(hs), "site.period.factor": period, "site.everyday.states": [{"height": hs, "share": 1}],
               "overtopping.discharge_factor": 0.047, "overtopping.freeboard_factor": 2.35}
        return self.evaluate(changed(CERTAIN, sea | changes), 30, 256)

    def test_each_regime_of_overtopping(self):
        def impact(hs, period):
            return sqrt(hs / (DEPTH * 2 * pi * hs / (G * (1.2 * period / 1.1)**2)))

        regimes = {  # Hs, Tm, the berm's depth, the crest, and q over the root of g Hs^3
            "deep": (3, 7, 10, 4, 0.047 * exp(-(2.35 * 4 / 3)**1.3)),
            "not impulsive": (5, 8, 10, 6, 0.05 * exp(-2.78 * 6 / 5)),
            "not impulsive on a high berm": (4.2, 5.4, 9.5, 6, 0.05 * exp(-2.78 * 6 / 4.2)),
            "impulsive, low": (6, 11, 10, 6, impact(6, 11) * 0.011 * exp(-2.2)),
            "impulsive, high": (6, 11, 10, 12, impact(6, 11) * 0.0014 / 8),
            "impulsive on a high berm": (5, 8, 6, 6, impact(5, 8) * 0.011 * exp(-2.2 * 6 / 5))}
        for name, (hs, period, berm, crest, relative) in regimes.items():
            for factor, share in (0.995, 1), (1.005, 0):
                with self.subTest(name, factor=factor):
                    found = self.days(hs, period, {"caisson.berm_depth": berm, "section.crest_level": crest,
                                                   "overtopping.tolerable": factor * 1000 * relative * sqrt(G * hs**3)})
                    self.assertAlmostEqual(found["everyday"]["overtopping_days"], 365.25 * share, delta=1e-6)
                    self.assertAlmostEqual(found["overtopping_events"], 5 * share, delta=0.6)

    def test_transmission(self):
        for crest, tide, kt in ((2, 0, 0.5 * (1 - sin(pi / 2 * 1.4 / 2.2))), (2, 1.5, 0.5 * (1 - sin(pi / 2 * 0.65 / 2.2))),
                                (3.2, 0, 0.03), (10, 0, 0.03)):
            for factor, share in (0.995, 1), (1.005, 0):
                with self.subTest(crest=crest, factor=factor):
                    found = self.days(2, 7, {"section.crest_level": crest, "site.tide": tide,
                                             "transmission.tolerable": factor * 2 * kt})
                    self.assertAlmostEqual(found["everyday"]["transmission_days"], 365.25 * share, delta=1e-6)


class Refusals(Caisson):
    def test_each_has_its_cause(self):
        for changes, words in (
                ({"caisson.density": 0.7}, "floats"),
                ({"caisson.density": 0.9}, "overturns at any width"),
                ({"caisson.max_heel_pressure": 150}, f"presses {WEIGHT:.0f} kPa in still water"),
                ({"caisson.foundation": CLAY | {"shear_strength": 20}}, "cannot bear"),
                ({"caisson.base_depth": 17}, "must not be more than site.depth"),
                ({"caisson.berm_depth": 11}, "depth of the base"),
                ({"caisson.berm_depth": 1, "site.tide": {"dist": "uniform", "min": -2, "max": 2}}, "stands dry"),
                ({"caisson.foundation": SAND | {"shear_strength": 100}}, "both a sand and a clay"),
                ({"caisson.foundation": {"mound_friction": 40}}, "mound_dilation"),
                ({"caisson.foundation": SAND | {"sand_dilation": 50}}, "friction angle"),
                ({"caisson.limits.sls": 0.6}, "must rise"),
                ({"armour.formula": "hudson"}, "both given"),
                ({"rear.mass": 3}, "has only a toe"),
                ({"toe": {"mass": 3, "formula": "van-gent-toe"}, "caisson.berm_width": 8}, "must be caisson-toe")):
            with self.subTest(words):
                done = subprocess.run([BWOPT, "optimise", self.written(changed(CERTAIN, changes)), "--lives", "256"],
                                      cwd=self.folder, capture_output=True, text=True)
                self.assertEqual(done.returncode, 2, done.stdout)
                self.assertIn(words, done.stderr)
                self.assertTrue(done.stderr.startswith("case.json:"), done.stderr)

    def test_an_unchecked_foundation_is_warned_of(self):
        self.assertIn("foundation was not checked", " ".join(self.evaluate(CERTAIN, 20, 256)["warnings"]))

    def test_overtopping_says_that_it_takes_no_angle(self):
        case = changed(UNCERTAIN, {"overtopping.tolerable": 50})
        self.assertIn("head-on waves", " ".join(self.evaluate(case, 20, 256)["warnings"]))


class WithOtherFeatures(Caisson):
    def test_a_sweep_gives_each_scenarios_own_optimum(self):
        scenarios = self.bwopt("sweep", self.written(UNCERTAIN), "--vary", "costs.failure=0,5e7", "--lives", 2048,
                               "--points", 4)["scenarios"]
        widths = [scenario["optimum"]["width"] for scenario in scenarios]
        self.assertGreater(widths[1], 1.1 * widths[0])
        self.assertAlmostEqual(widths[1] / self.optimise(changed(UNCERTAIN, {"costs.failure": 5e7}))["optimum"]["width"], 1,
                               delta=1e-3)

    def test_a_safety_limit_is_met_in_the_simulation_of_every_wave(self):
        found = self.optimise(changed(UNCERTAIN, {"design.max_lifetime_failure": 0.04}))
        self.assertGreater(found["economic_optimum"]["lifetime_failure"], 0.08)
        failed = plain.simulate(UNCERTAIN, found["optimum"]["width"], 4000)["lifetime_failure"].mean()
        self.assertTrue(0.02 < failed < 0.046, failed)

    def test_a_searched_crest_beats_its_neighbours(self):
        case = changed(UNCERTAIN, {"overtopping.tolerable": 50, "overtopping.days": 2, "costs.downtime.per_day": 40000})
        best = self.optimise(changed(case, {"design.crest_level": [3, 20]}))["optimum"]
        self.assertTrue(4 < best["crest_level"] < 19, best["crest_level"])
        for step in -2, 2:
            other = self.optimise(changed(case, {"section.crest_level": best["crest_level"] + step}))["optimum"]
            self.assertGreater(other["cost"]["total"], best["cost"]["total"])

    def test_the_toe_reaches_its_limit_at_the_mass_that_design_gives(self):
        shared = {"depth": DEPTH, "berm_depth": BERM, "toe_damage": 0.5, "density": 2.65, "relative_density": 2.65 / RHO - 1}
        file = {"format": 1, "method": "deterministic", "formula": "caisson-toe", "service_life": 50, "return_period": 50,
                "waves": alike(5), "parameters": shared}
        mass = self.bwopt("design", self.written(file, "design.yaml"))["mass"]
        for factor, events in (0.99, 5), (1.01, 0):
            found = self.evaluate(changed(CERTAIN, {"toe": {"mass": factor * mass, "load_factor": 1}, "caisson.berm_width": 8}),
                                  40, 512)
            self.assertAlmostEqual(found["reaches"][0]["parts"]["toe"]["events"]["sls"], events, delta=0.4)

    def test_reaches_of_both_kinds_each_fare_as_they_would_alone(self):
        mound = {"armour.formula": "vdm-cubes", "armour.density": 2.4, "armour.relative_density": 1.34, "armour.mass": 3,
                 "section.front_slope": 2, "section.crest_level": 8}
        prices = {"costs.unit_prices": {"caisson": 150, "core": 20, "armour": 130, "filter1": 45, "filter2": 35}}
        case = changed(UNCERTAIN, prices)
        both = self.evaluate(changed(case, {"reaches": [{"name": "root"} | mound, {"name": "trunk"}]}), 18)
        wall = self.evaluate(case, 18)
        del case["caisson"]
        root = self.bwopt("evaluate", self.written(changed(case, mound)), "--lives", 20000)
        for reach, part, alone in zip(both["reaches"], ("armour", "caisson"), (root, wall)):
            own = reach["parts"][part]
            self.assertAlmostEqual(reach["cost"]["construction"] / alone["cost"]["construction"], 1, places=9)
            for state in "sls", "uls":
                self.assert_agrees(own["events"][state], own["events_standard_error"][state], alone["events"][state],
                                   alone["events_standard_error"][state])
        failures = [design["events"]["uls"] for design in (root, wall)]
        self.assertTrue(max(failures) < both["events"]["uls"] < sum(failures), (failures, both["events"]))


unittest.main()
