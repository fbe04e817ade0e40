"""What any right model obeys, and the NumPy reference, on seeded random mixtures of the features of a real site."""

import copy
import json
import random
import statistics
import sys
import unittest

import numpy as np
from harness import ROOT, Case

sys.path.insert(0, str(ROOT / "tests/bench"))
import breakwater_numpy  # noqa: E402

STATES = ("sls", "rls", "uls")


def random_case(seed, beyond_reference=False):
    """A case and a mass that it damages now and then."""
    rng = random.Random(seed)
    rock = seed % 2
    site = {"depth": rng.uniform(5, 9), "waves": {"dist": "weibull", "rate": 2, "threshold": 3, "scale": 0.9, "shape": 1.2},
            "wave_factor": {"dist": "normal", "mean": 1, "sd": 0.08}, "exposure": rng.choice([1, 0.8])}
    site |= rng.choice([{"period": {"factor": 4.2, "exponent": rng.choice([0.5, 0.4]), "cov": 0.1}},
                        {"period": {"factor": 5, "exponent": 0.5}},
                        {"steepness": {"dist": "lognormal", "mean": 0.035, "cov": 0.15}, "steepness_at": "toe"},
                        {"steepness": {"dist": "normal", "mean": 0.03, "sd": 0.003, "per": "storm"}}])
    features = {"breaker_index": 0.55, "tide": {"dist": "uniform", "min": -1, "max": 1.5}, "sea_level_rise": 0.03,
                "surge": {"per_height": 0.08, "sd": 0.2},
                "sectors": [{"share": 0.3, "refraction": 1.05}, {"share": 0.7, "refraction": 0.75}],
                "waves_per_storm": {"dist": "lognormal", "mean": 2000, "cov": 0.4, "per": "storm"}}
    site |= {key: value for key, value in features.items() if rng.random() < 0.65}
    limits = dict(zip(STATES, (3, 5, 7) if rock else (0.5, 1, 1.5)))
    armour = {"formula": "vdm-rock", "permeability": rng.choice([0.15, 0.4])} if rock else {"formula": "vdm-cubes"}
    case = {"site": site, "damage": {"accumulation": rng.choice(["none"] + 3 * ["equivalent-waves"]), "limits": limits},
            "armour": armour | {"density": 2.55, "relative_density": 1.5,
                                "load_factor": {"dist": "normal", "mean": 1, "sd": 0.1}},
            "section": {"length": 100, "front_slope": 2, "crest_level": 6},
            "costs": {"unit_prices": {"armour": 90, "filter1": 50, "filter2": 40, "core": 25}, "repair_factor": 2},
            "economy": {"interest_rate": 0.04, "service_life": 15}, "risk": {"lives": 100}}
    if case["damage"]["accumulation"] != "none" and rng.random() < 0.6:
        case["maintenance"] = {"policy": "state", "interval": rng.choice([2, 3.5]), "action": limits["sls"], "delay": 100,
                               "warning": 0.6 * limits["sls"], "warning_interval": 0.5}
    if beyond_reference:
        case["overtopping"] = {"tolerable": 0.5}
        site["bed_slope"] = 0.02
        site |= rng.choice([{}, {"depth_limit": "goda"}])
        case["armour"] |= rng.choice([{}, {"formula": "van-gent-rock"}, {"low_crest": "yes"}]) if rock else {}
    height = min(5 * site["exposure"], 0.55 * (site["depth"] + 0.5) if "breaker_index" in site else 9)
    return case, 2.55 * (height / (1.5 * (1.7 if rock else 2.1))) ** 3 / (1.6 if beyond_reference else 1)


class Similarity(Case):
    def evaluate(self, case, mass, lives=1000):
        (self.folder / "case.json").write_text(json.dumps(case))
        return self.bwopt("evaluate", "case.json", "--mass", mass, "--lives", lives)

    def assert_same_events(self, one, other):
        """They meet the same storms, so only rounding can move the odd event."""
        self.assertGreater(one["events"]["sls"], 0.05)
        for state in STATES:
            self.assertAlmostEqual(one["events"][state], other["events"][state], delta=0.002 * one["events"][state] + 0.0021)
        self.assertAlmostEqual(one["overtopping_events"], other["overtopping_events"], delta=0.002 * one["overtopping_events"])

    def test_exposure_is_one_sector(self):
        for seed in range(12):
            with self.subTest(seed):
                case, mass = random_case(seed, True)
                case["site"].pop("sectors", None)
                other = copy.deepcopy(case)
                case["site"]["exposure"] = 0.5
                other["site"] |= {"exposure": 1, "sectors": [{"share": 1, "refraction": 0.5}]}
                one, two = self.evaluate(case, mass / 6), self.evaluate(other, mass / 6)
                self.assert_same_events(one, two)
                self.assertAlmostEqual(one["return_period"] or 0, two["return_period"] or 0, places=6)

    def test_a_tide_is_more_depth_and_less_freeboard(self):
        for seed in range(12, 24):
            with self.subTest(seed):
                case, mass = random_case(seed, True)
                case["site"]["tide"] = 0
                other = copy.deepcopy(case)
                case["site"]["tide"] = 1
                other["site"]["depth"] += 1
                other["section"]["crest_level"] -= 1
                one, two = self.evaluate(case, mass), self.evaluate(other, mass)
                self.assert_same_events(one, two)
                self.assertAlmostEqual(one["return_period"] or 0, two["return_period"] or 0,
                                       delta=1e-6 * (one["return_period"] or 0))

    def test_froude_scaling_leaves_the_events_alone(self):
        k = 2.3
        for seed in range(24, 36):
            with self.subTest(seed):
                case, mass = random_case(seed, True)
                large = copy.deepcopy(case)
                site = large["site"]
                for group, keys in [(site, ["depth", "sea_level_rise"]), (site["waves"], ["threshold", "scale"]),
                                    (site.get("tide", {}), ["min", "max"]), (site.get("surge", {}), ["sd"]),
                                    (large["section"], ["crest_level"])]:
                    group |= {key: k * group[key] for key in keys if key in group}
                if "period" in site:
                    site["period"]["factor"] *= k ** (0.5 - site["period"]["exponent"])
                large["overtopping"]["tolerable"] *= k**1.5
                self.assert_same_events(self.evaluate(case, mass), self.evaluate(large, mass * k**3))

    def test_heavier_armour_never_fails_more_often(self):
        for seed in range(36, 48):
            with self.subTest(seed):
                case, mass = random_case(seed, True)
                case["damage"]["accumulation"] = "equivalent-waves"
                case["design"] = {"variable": "mass", "range": [mass / 3, mass], "candidates": [mass / 1.15**i for i in range(8)]}
                (self.folder / "case.json").write_text(json.dumps(case))
                designs = self.bwopt("optimise", "case.json", "--lives", 3000, "--points", 2)["candidates"]
                failures = [0 if "events.uls" in design["upper_bounds"] else design["events"]["uls"] for design in designs]
                self.assertEqual(failures, sorted(failures))
                self.assertGreater(failures[-1], 0.02)

    def test_events_agree_with_the_reference(self):
        batches, lives = 10, 2000
        for seed in range(100, 124):
            with self.subTest(seed):
                case, mass = random_case(seed)
                ours = self.evaluate(case, mass, 10 * batches * lives)
                rng = np.random.default_rng(seed)
                theirs = [breakwater_numpy.simulate(case, mass, lives, rng)[0] / lives for _ in range(batches)]
                for index, mine in enumerate([*(ours["events"][state] for state in STATES), ours["lifetime_failure"]]):
                    values = [float(row[index]) for row in theirs]
                    # Student's t with 9 degrees of freedom passes 6 twice in 10,000. The last term is for a count of none.
                    allowed = 6 * 1.05 * statistics.stdev(values) / batches**0.5 + 8 / (batches * lives)
                    self.assertAlmostEqual(mine, statistics.mean(values), delta=allowed, msg=index)


unittest.main()
