"""Holds `bwopt design` against equations.py on seeded random inputs.

cem-factors.csv has every cell of CEM (2006) tables VI-6-4 to VI-6-27. A script parsed it from the manual's text,
apart from the tables in the program.
"""

import csv
import itertools
import json
import random
import unittest
from math import sqrt
from pathlib import Path

import numpy as np
from scipy.special import gamma

import equations
from equations import SOLVED, Factors
from harness import Case

WAVES = {"dist": "weibull", "rate": 5.94, "threshold": 2.69, "scale": 0.58, "shape": 1.14, "sample_size": 46}
HS = equations.return_value(WAVES, 50)

TABLES = dict(enumerate([
    "hudson", "vdm-rock-plunging", "vdm-rock-surging", "vdm-cubes", "vdm-tetrapods", "burcharth-dolosse",
    "burcharth-dolosse-superstructure", "berenguer-hollowed-cubes", "berenguer-hollowed-cubes-roundhead",
    "burcharth-toe", "dolos-breakage", "dolos-breakage-roundhead", "tetrapod-breakage", "runup-rock",
    "runup-hollowed-cubes", "runup-dolosse", "scour-steady-stream", "scour-breaking", "caisson-foundation-sand",
    "caisson-foundation-clay", "caisson-sliding", "caisson-overturning", "caisson-scour", "caisson-toe"], start=4))

# Burcharth's tables 9, 11 and 12: the mode, its variant, k alpha and k beta.
COEFFICIENTS = [
    ("hudson", "", 0.036, 151), ("vdm-rock-plunging", "", 0.027, 38), ("vdm-rock-surging", "", 0.031, 38),
    ("vdm-tetrapods", "", 0.026, 38), ("vdm-cubes", "", 0.026, 38), ("vdm-toe", "", 0.087, 100),
    ("runup-rock", "low", 0.036, 44), ("runup-rock", "high", 0.018, 36)]

RANGES = {
    "kd": (2, 8), "damage": (0.5, 8), "permeability": (0.1, 0.6), "slope": (1.5, 3), "steepness": (0.01, 0.045),
    "peak_steepness": (0.01, 0.04), "waves_per_storm": (500, 6000), "density": (2.3, 2.8),
    "relative_density": (1.3, 1.7), "waist_ratio": (0.3, 0.42), "packing_density": (0.6, 1), "toe_damage": (0.5, 2),
    "depth": (12, 30), "berm_depth": (6, 9), "base_depth": (10, 12), "breakage": (0.01, 0.1),
    "tensile_strength": (2, 4), "c0": (0.005, 0.01), "c1": (-0.9, -0.5), "c2": (-2.7, -0.6), "c3": (2.4, 4),
    "peak_period": (8, 15), "head_diameter": (10, 40), "tide": (-1, 2), "bed_slope": (0, 0.05), "wave_period": (8, 14),
    "wave_angle": (0, 40), "caisson_density": (2, 2.3), "friction": (0.5, 0.7), "overburden": (0, 60),
    "mound_friction": (38, 48), "mound_dilation": (5, 15), "mound_weight": (9, 11), "sand_friction": (32, 42),
    "sand_dilation": (0, 10), "sand_weight": (8, 10), "shear_strength": (120, 300)}


def draw(rng, mode, variant=""):
    p = {key: rng.uniform(*limits) for key, limits in RANGES.items()}
    p["exceedance"] = rng.choice(["0.1%", "2%", "significant"])
    if "dolosse" in mode or "roundhead" in mode:
        p["damage"] /= 100
    elif "cubes" in mode or "tetrapods" in mode:
        p["damage"] /= 2
    if mode.startswith("caisson"):
        p["freeboard"] = rng.uniform(3, 16)
        p["berm_width"] = rng.uniform(0, 40)
    if not mode.endswith("breakage") and not mode.startswith("dolos-"):
        p["tensile_strength"] = "none"
    if variant == "low":
        p["slope"] = 1 / (rng.uniform(0.8, 1.49) * sqrt(p["steepness"]))
    return p


class Equations(Case):
    def design(self, modes, **keys):
        document = {"service_life": 50, "waves": WAVES, "modes": modes} | keys
        (self.folder / "design.yaml").write_text(json.dumps(document))
        return self.bwopt("design", "design.yaml")["modes"]

    def assert_solved(self, entry, result, factors, height=HS, scale=1):
        unknown, solve = SOLVED[entry["formula"]]
        expected = scale * solve(entry["parameters"], height, factors)
        self.assertAlmostEqual(result[unknown], expected, delta=1e-7 * expected, msg=entry)
        self.assertAlmostEqual(result["gamma_h"], factors.h, places=12, msg=entry)
        self.assertAlmostEqual(result["gamma_z"], factors.z, places=12, msg=entry)
        self.assertAlmostEqual(result.get("gamma_c", 1), factors.c, places=12, msg=entry)

    def test_every_cell_of_the_cem_with_its_equation(self):
        rng = random.Random(1)
        with open(Path(__file__).with_name("cem-factors.csv")) as file:
            cells = [cell for cell in csv.DictReader(file) if cell["gamma_h"]]
        self.assertEqual(len(cells), 367)

        def column(cell):
            return cell["table"], cell["water"], cell["model_tests"], cell["wave_cov"]

        for (table, water, tests, cov), group in itertools.groupby(sorted(cells, key=column), column):
            rows, mode = list(group), TABLES[int(table)]
            entries = [{"formula": mode, "failure_probability": row["pf"], "parameters": draw(rng, mode, row["variant"])}
                       for row in rows]
            results = self.design(entries, method="cem-table", wave_cov=cov, model_tests=tests, water=water or "deep")
            for row, entry, result in zip(rows, entries, results, strict=True):
                factors = [float(row[key] or 1) for key in ("gamma_h", "gamma_z", "gamma_c")]
                self.assert_solved(entry, result, Factors(*factors, water == "shallow"))

    def test_every_mode_of_burcharth(self):
        rng = random.Random(2)
        for pf, cov, life in (0.01, 0.1, 20), (0.13, 0.2, 75), (0.4, 0, 100):
            entries = [{"formula": mode, "parameters": draw(rng, mode, variant)} for mode, variant, *_ in COEFFICIENTS]
            results = self.design(entries, method="pianc-formula", failure_probability=pf, wave_cov=cov, service_life=life)
            for (_, _, *k), entry, result in zip(COEFFICIENTS, entries, results, strict=True):
                factors = equations.pianc_factors(WAVES, life, pf, cov, *k)
                self.assert_solved(entry, result, factors, equations.return_value(WAVES, life))

    def test_every_mode_with_no_factors(self):
        rng = random.Random(3)
        for water in "deep", "shallow":
            entries = [{"formula": mode, "parameters": draw(rng, mode)} for mode in SOLVED]
            results = self.design(entries, method="deterministic", wave_height=6.5, water=water)
            for entry, result in zip(entries, results, strict=True):
                self.assert_solved(entry, result, Factors(shallow=water == "shallow", whole=True), 6.5)

    def test_caissons_on_any_berm_with_their_safety_factors_and_heel_pressures(self):
        rng = random.Random(7)
        modes = ["caisson-sliding", "caisson-overturning", "caisson-foundation-sand", "caisson-foundation-clay"] * 12
        entries = [{"formula": mode, "part": f"caisson {i}", "parameters": draw(rng, mode) | {
            "berm_depth": rng.uniform(3, 10), "safety_factor": rng.uniform(1, 2),
            "bearing_safety_factor": rng.uniform(1, 1.5), "shear_strength": 300}} for i, mode in enumerate(modes)]
        results = self.design(entries, method="deterministic", wave_height=5, water="deep")
        self.assertGreater(sum(r["working"]["α*"] > r["working"]["α2"] for r in results), 10)
        for entry, result in zip(entries, results, strict=True):
            self.assert_solved(entry, result, Factors(whole=True), 5)
            expected = equations.heel_pressure(entry["parameters"], 5, False, result["width"])
            if expected is None:
                self.assertIsNone(result["heel_pressure"], msg=entry)
            else:
                self.assertAlmostEqual(result["heel_pressure"], expected, delta=1e-7 * expected, msg=entry)

    def test_a_low_crest_reduces_the_size(self):
        p = draw(random.Random(4), "rock") | {"freeboard": 1.5, "peak_steepness": 0.03}
        entries = [{"formula": mode, "parameters": p} for mode in ("vdm-rock-plunging", "vdm-rock-surging")]
        reduction = equations.low_crest(p, HS)
        self.assertTrue(0.8 < reduction < 0.9)
        by_formula = equations.pianc_factors(WAVES, 50, 0.1, 0.05, 0.035, 42)
        for method, factors in ("pianc-formula", [by_formula] * 2), ("cem-table", [Factors(1.3, 1), Factors(1.3, 1.02)]):
            results = self.design(entries, method=method, failure_probability=0.1, wave_cov=0.05)
            for entry, result, expected in zip(entries, results, factors, strict=True):
                self.assert_solved(entry, result, expected, scale=reduction)

    def test_the_probability_reached_is_that_of_sampled_lives(self):
        """Each life's largest storm comes from the inverse of the Poisson process's distribution."""
        rng, lives = np.random.default_rng(5), 400_000
        shape, scale, n = WAVES["shape"], WAVES["scale"], WAVES["sample_size"]
        scale_cov = sqrt((gamma(1 + 2 / shape) / gamma(1 + 1 / shape)**2 - 1) / n)
        hazard = np.log(WAVES["rate"] * 50 / rng.exponential(size=lives))
        peak = WAVES["threshold"] + scale * rng.normal(1, scale_cov, lives) * hazard**(1 / rng.normal(shape, n**-0.5, lives))
        peak *= rng.normal(1, 0.1, lives)
        for mode, scatter, crest in [
                ("hudson", 0.18, {}), ("vdm-rock-plunging", 0.4 / 6.2, {}), ("vdm-rock-surging", 0.08, {}),
                ("vdm-cubes", 0.1, {}), ("vdm-tetrapods", 0.2, {}), ("burcharth-dolosse", 0.2, {}),
                ("berenguer-hollowed-cubes-roundhead", 0.2, {}), ("vdm-rock-plunging", 0.4 / 6.2, {"freeboard": 2})]:
            p = draw(random.Random(6), mode) | crest
            entry = {"formula": mode, "parameters": p, "scatter": {"size": 0.05, "relative_density": 0.04}}
            result, = self.design([entry], method="cem-table", failure_probability=0.1, wave_cov=0.1)
            strength = equations.STABILITY[mode](p) * p["relative_density"] * result["size"]
            strength *= rng.normal(1, scatter, lives) * rng.normal(1, 0.05, lives) * rng.normal(1, 0.04, lives)
            relative = crest.get("freeboard", np.inf) / peak * sqrt(p["peak_steepness"] / (2 * np.pi))
            expected = np.mean(peak / np.maximum(1.25 - 4.8 * relative, 1) > strength)
            found = result["verification"]
            error = sqrt(expected * (1 - expected) / lives + found["standard_error"]**2)
            self.assertAlmostEqual(found["failure_probability"], expected, delta=4 * error, msg=entry)


if __name__ == "__main__":
    unittest.main()
