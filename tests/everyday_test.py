"""Days a year of overtopping and of waves in the harbour, against closed forms, SciPy and a count of a record's hours."""

import functools
import subprocess
import unittest

import hindcast
import numpy as np
import yaml
from harness import BWOPT, Case, changed
from scipy import optimize, stats

YEAR, G, SLOPE, DENSITY, ROUGHNESS, PRICE, RATE, LIFE = 365.25, 9.81, 2, 2.4, 0.47, 1e5, 0.04, 20
CASE = {
    "format": 1,
    "site": {"depth": 20, "waves": {"dist": "exponential", "rate": 2, "threshold": 3, "scale": 0.5}, "steepness": 0.04,
             "wave_factor": 1},
    "armour": {"formula": "vdm-cubes", "density": DENSITY, "relative_density": 1.34},
    "damage": {"accumulation": "none"},
    "section": {"length": 100, "front_slope": SLOPE, "crest_level": 4, "crest_width": 3},
    "costs": {
        "unit_prices": {"armour": 130, "filter1": 50, "filter2": 40, "core": 22},
        "repair_factor": 2,
        "downtime": {"per_day": PRICE, "days": 0},
    },
    "economy": {"interest_rate": RATE, "service_life": LIFE},
    "design": {"variable": "mass", "range": [5, 60]},
    "risk": {"lives": 100},
}
OVERTOPPING = {"overtopping": {"tolerable": 1, "roughness": ROUGHNESS, "discharge_factor": 0.09, "freeboard_factor": 1.5}}
CALM = {"height": 0, "share": 0.5, "period": 5}
ROUGH = {"height": 2.5, "share": 0.5, "period": 7}


def crest_of(mass):
    return 3 * (mass / DENSITY) ** (1 / 3)


def surf(hs, period):
    return period / SLOPE * np.sqrt(G / (2 * np.pi * hs))


def discharge(hs, tm, freeboard, crest, angle=0, b=1.5):
    """EurOtop (2018), in l/s per m."""
    roughness = ROUGHNESS + (1 - ROUGHNESS) * np.clip((surf(hs, 1.2 * tm / 1.1) - 5) / 5, 0, 1)
    relative = b * np.maximum(freeboard, 0) / (hs * roughness * (1 - 0.0063 * np.minimum(angle, 80)))
    return 90 * np.sqrt(G * hs**3) * np.exp(-(relative**1.3)) * np.minimum(1, 3.06 * np.exp(-1.5 * crest / hs))


def transmitted(hs, tm, freeboard, crest, factor=0.64):
    """d'Angremond et al. (1996)."""
    return hs * np.clip(-0.4 * freeboard / hs + factor * (crest / hs) ** -0.31 * -np.expm1(-0.5 * surf(hs, 1.2 * tm)), 0.075, 0.8)


def level_that_overtops(hs=2.5, mass=10, angle=0):
    return optimize.brentq(lambda level: discharge(hs, 7, 4 - level, crest_of(mass), angle) - 1, -20, 4)


class Everyday(Case):
    def write(self, *settings):
        case = functools.reduce(changed, settings, CASE)
        (self.folder / "case.yaml").write_text(yaml.safe_dump(case))

    def evaluate(self, *settings, mass=10):
        self.write(*settings)
        return self.bwopt("evaluate", "case.yaml", "--mass", mass, "--lives", 64)

    def days(self, *settings, mass=10):
        return self.evaluate(*settings, mass=mass)["everyday"]["downtime_days"]

    def assert_close(self, value, expected, tolerance=0.002):
        self.assertGreater(expected, 0)
        self.assertAlmostEqual(value / expected, 1, delta=tolerance)


class OneState(Everyday):
    """Half of the time is calm, and half has one sea on a level that is normal about still water."""

    STATES = {"site.everyday.states": [CALM | {"surge": 0}, ROUGH | {"surge": 0, "surge_sd": 1}]}

    def test_overtopping_for_each_size(self):
        for mass in (3, 10, 40):
            self.assert_close(
                self.days(OVERTOPPING, self.STATES, mass=mass), YEAR / 2 * stats.norm.sf(level_that_overtops(mass=mass))
            )

    def test_the_check_value_of_transmission(self):
        """Hs 2.5 m, Tp 11 s, Rc -0.8 m, B 10 m and a slope of 1:2 give Kt = 0.497."""
        self.assertAlmostEqual(transmitted(2.5, 11 / 1.2, -0.8, 10) / 2.5, 0.497, 3)
        states = {"site.everyday.states": [{"height": 2.5, "share": 1, "period": 11 / 1.2, "surge": 4.8}]}
        for kt, days in ((0.4965, YEAR), (0.4975, 0)):
            self.assertAlmostEqual(self.days(states, {"transmission": {"tolerable": 2.5 * kt, "crest_width": 10}}), days)

    def test_transmission_is_kept_within_its_bounds(self):
        for level, kt, days in ((-15, 0.074, YEAR), (-15, 0.076, 0), (15, 0.79, YEAR), (15, 0.81, 0)):
            states = {"site.everyday.states": [ROUGH | {"share": 1, "surge": level}]}
            self.assertAlmostEqual(self.days(states, {"transmission.tolerable": 2.5 * kt}), days)

    def test_either_cause_stops_work_once(self):
        for impermeable, factor in (("no", 0.64), ("yes", 0.8)):
            level = optimize.brentq(lambda z: transmitted(2.5, 7, 4 - z, crest_of(10), factor) - 0.3, -20, 4)
            result = self.evaluate(OVERTOPPING, self.STATES, {"transmission": {"tolerable": 0.3, "impermeable": impermeable}})
            over, through = YEAR / 2 * stats.norm.sf([level_that_overtops(), level])
            self.assert_close(result["everyday"]["overtopping_days"], over)
            self.assert_close(result["everyday"]["transmission_days"], through, 0.01)  # of some 500 seas
            self.assert_close(result["everyday"]["downtime_days"], max(over, through))

    def test_shelter_and_breaking_lower_the_sea(self):
        expected = YEAR / 2 * stats.norm.sf(level_that_overtops(hs=2))
        self.assert_close(self.days(OVERTOPPING, self.STATES, {"site.exposure": 0.8}), expected, 0.01)
        self.assert_close(
            self.days(OVERTOPPING, self.STATES, {"site.sectors": [{"share": 1, "refraction": 0.8}]}), expected, 0.01
        )
        level = optimize.brentq(lambda z: discharge(0.5 * (3 + z), 7, 4 - z, crest_of(10)) - 1, 0, 2)
        broken = {"site.depth": 3, "site.breaker_index": 0.5}
        self.assert_close(self.days(OVERTOPPING, self.STATES, broken), YEAR / 2 * stats.norm.sf(level))

    def test_the_tide_is_the_records_or_else_the_sites(self):
        level = level_that_overtops()
        listed = {"site.everyday.tide": [-1, 0.2, 0.8], "site.tide": 1}
        self.assert_close(
            self.days(OVERTOPPING, self.STATES, listed), YEAR / 2 * stats.norm.sf(level - np.array([-1, 0.2, 0.8])).mean(), 0.005
        )
        self.assert_close(self.days(OVERTOPPING, self.STATES, {"site.tide": 1}), YEAR / 2 * stats.norm.sf(level - 1))
        hidden = self.evaluate(OVERTOPPING, self.STATES, {"site.everyday.tide": [-0.02, 0.02], "site.tide": 1})
        self.assertRegex(" ".join(hidden["warnings"]), "site.tide reaches 1 m, but everyday seas stand on")
        self.assertNotRegex(" ".join(self.evaluate(OVERTOPPING, self.STATES, listed)["warnings"]), "everyday seas stand on")

    def test_the_formulas_scatter_is_averaged(self):
        b = optimize.brentq(lambda b: discharge(2.5, 7, 3, crest_of(10), b=b) - 1, 0.1, 5)
        settings = {"site.everyday.states": [CALM, ROUGH], "section.crest_level": 3, "overtopping.freeboard_factor": None}
        self.assert_close(self.days(OVERTOPPING, settings), YEAR / 2 * stats.norm.cdf(b, 1.5, 0.15))

    def test_a_class_is_spread_between_its_bounds(self):
        hs = optimize.brentq(lambda hs: discharge(hs, 7, 4, crest_of(10)) - 1, 2, 4)
        states = {"site.everyday.states": [{"lower": 2, "upper": 4, "height": 3, "share": 1, "period": 7}]}
        self.assert_close(self.days(OVERTOPPING, states), YEAR * (4 - hs) / 2)

    def test_the_days_are_priced_in_place_of_the_storms(self):
        result = self.evaluate(OVERTOPPING, self.STATES, {"site.sea_level_rise": 0.02})
        years = np.arange(1, LIFE + 1)
        days = YEAR / 2 * stats.norm.sf(level_that_overtops() - 0.02 * (years - 0.5))
        self.assert_close(result["everyday"]["downtime_days"], days.mean())
        self.assert_close(result["everyday"]["downtime_days_last_year"], days[-1])
        self.assert_close(result["cost"]["downtime"], PRICE * days @ (1 + RATE) ** -years)
        self.assert_close(result["cost_includes"]["everyday"], result["cost"]["downtime"], 1e-9)
        self.assertGreater(result["overtopping_events"], 1)
        self.assertEqual(result["cost_includes"]["overtopping"], 0)

    def test_rebuilding_pays_for_ever(self):
        result = self.evaluate(OVERTOPPING, self.STATES, {"economy.formulation": "rebuild"})
        self.assert_close(result["cost"]["downtime"], PRICE * YEAR / 2 * stats.norm.sf(level_that_overtops()) / RATE)


class Directions(Everyday):
    def sea_from(self, direction):
        return {
            "site.sectors": [{"direction": direction, "share": 1}],
            "site.everyday.states": [ROUGH | {"share": 1, "direction": direction, "surge": 0.5, "surge_sd": 1}],
        }

    def test_obliquity_wraps_at_north(self):
        for direction, facing, angle in ((350, 20, 30), (20, 350, 30), (360, 0, 0), (0, 300, 60), (95, 10, 80)):
            with self.subTest((direction, facing)):
                result = self.evaluate(OVERTOPPING, self.sea_from(direction), {"section.facing": facing})
                self.assert_close(
                    result["everyday"]["downtime_days"], YEAR * stats.norm.sf(level_that_overtops(angle=angle), 0.5)
                )

    def test_storms_meet_the_section_at_their_angle(self):
        self.write(OVERTOPPING, {"site.sectors": [{"direction": 350, "share": 1}], "section.facing": 40})
        result = self.bwopt("evaluate", "case.yaml", "--mass", 10)
        peak = optimize.brentq(lambda hs: discharge(hs, np.sqrt(2 * np.pi * hs / (G * 0.04)), 4, crest_of(10), 50) - 1, 3, 9)
        self.assert_close(result["overtopping_events"], 2 * LIFE * np.exp(-(peak - 3) / 0.5))

    def test_a_sea_takes_the_nearest_refraction_across_north(self):
        table = [{"direction": 10, "refraction": 0.9}, {"direction": 300, "refraction": 0.2}]
        days = self.days(OVERTOPPING, self.sea_from(350), {"site.refraction": table})
        self.assert_close(days, YEAR * stats.norm.sf(level_that_overtops(hs=2.25), 0.5))

    def test_the_sector_depends_on_the_peak(self):
        """Only the second sector reaches the toe, with the chance 1/(1 + exp(8 - 2 H))."""
        sectors = [
            {"share": 0.5, "refraction": 0, "intercept": 4, "slope": -1},
            {"share": 0.5, "refraction": 1, "intercept": -4, "slope": 1},
        ]
        self.write(OVERTOPPING, {"site.sectors": sectors, "section.crest_level": 5})
        result = self.bwopt("evaluate", "case.yaml", "--return-period", 5, "--lives", 20000)

        def rate_above(hs):
            return 2 * stats.expon(3, 0.5).expect(lambda peak: stats.logistic.cdf(2 * peak - 8), lb=hs)

        self.assert_close(rate_above(result["design_hs"]), 1 / 5)
        crest = crest_of(result["mass"])
        peak = optimize.brentq(lambda hs: discharge(hs, np.sqrt(2 * np.pi * hs / (G * 0.04)), 5, crest) - 1, 3, 9)
        error = np.sqrt(LIFE * rate_above(peak) / 20000)
        self.assertAlmostEqual(result["overtopping_events"], LIFE * rate_above(peak), delta=4 * error)

    def test_seas_from_behind_are_named(self):
        settings = self.sea_from(180) | {"section.facing": 0}
        self.assertRegex(" ".join(self.evaluate(OVERTOPPING, settings)["warnings"]), "100 % of the storms come from behind")
        settings["site.sectors"] = [{"direction": 0, "share": 1}]
        self.assertRegex(
            " ".join(self.evaluate(OVERTOPPING, settings)["warnings"]), "100 % of the everyday seas come from behind"
        )

    def test_refusals(self):
        north, states = self.sea_from(0), "site.everyday.states"
        for settings, message in (
            ({"section.facing": 10}, "section.facing needs the storms' directions"),
            (north | {"section.facing": 10, "overtopping.wave_angle": 5}, "both give the angle"),
            (north | {"section.facing": 10, states: [CALM, ROUGH]}, "needs a direction for each"),
            (north | {"section.facing": 361}, "must be from 0 to 360"),
            ({"site.refraction": [{"direction": 0, "refraction": 1}]}, "the storms have none"),
            (
                north | {"site.refraction": [{"direction": 0, "refraction": 1}, {"direction": 360, "refraction": 0}]},
                "two factors",
            ),
            ({"site.sectors": [{"direction": 0, "refraction": 1}]}, "needs a share in every row"),
            ({"site.sectors": [{"share": 0.5, "slope": 1, "intercept": 0}, {"share": 0.5}]}, "in every row, or in none"),
            ({"transmission.tolerable": 0.5}, "is needed for transmission.tolerable"),
            ({states: [ROUGH]}, "add up to 0.5, but must cover all time"),
            ({states: [CALM, ROUGH | {"lower": 1, "upper": 2}]}, "must lie between its lower and upper"),
            ({states: [CALM, ROUGH | {"surge": 1}]}, "a surge in every row"),
            ({states: [CALM, ROUGH | {"surge_sd": 1}]}, "needs a surge for its surge_sd"),
        ):
            with self.subTest(message):
                self.write(OVERTOPPING, settings)
                done = subprocess.run([BWOPT, "optimise", "case.yaml"], cwd=self.folder, capture_output=True, text=True)
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, r"case.yaml:\d+: .*" + message)


class FromARecord(Everyday):
    """The classes of a fit stand for the record's own hours, which NumPy counts one by one."""

    SITE = {
        "site.climate": "fit/joint-climate.yaml",
        "site.waves": None,
        "site.steepness": None,
        "site.tide": 1,
        "site.refraction": [{"direction": 330, "refraction": 0.7}, {"direction": 240, "refraction": 0.9}],
        "section.facing": 290,
        "transmission.tolerable": 0.5,
    }

    def setUp(self):
        super().setUp()
        self.sea = sea = hindcast.sea(12)
        series = {"VHM0": sea.hs, "VTM02": sea.tm, "VMDR": sea.direction, "zos": sea.tide + sea.surge + hindcast.DATUM}
        hindcast.write_netcdf(
            self.folder / "record.nc",
            {"time": ("time", sea.count("1950-01-01"), {"units": "hours since 1950-01-01"})}
            | {name: ("time", values, {}) for name, values in series.items()},
        )
        self.bwopt("fit", "record.nc", "--threshold", 3, "--resamples", 0, out="fit")

    def count(self, crest_level, mass):
        sea = self.sea

        def off(bearing):
            return np.abs((sea.direction - bearing + 180) % 360 - 180)

        hs, freeboard = sea.hs * np.where(off(330) < off(240), 0.7, 0.9), crest_level - sea.tide - sea.surge
        over = discharge(hs, sea.tm, freeboard, crest_of(mass), off(290)) > 1
        through = transmitted(hs, sea.tm, freeboard, crest_of(mass)) > 0.5
        return {
            "overtopping_days": YEAR * over.mean(),
            "transmission_days": YEAR * through.mean(),
            "downtime_days": YEAR * (over | through).mean(),
        }

    def test_the_days_are_those_of_the_record(self):
        """The record met one run of tides and the classes meet all, so the count has its own sampling error."""
        for crest_level, mass in ((2, 5), (3, 20)):
            result = self.evaluate(OVERTOPPING, self.SITE, {"section.crest_level": crest_level}, mass=mass)
            for name, days in self.count(crest_level, mass).items():
                self.assert_close(result["everyday"][name], days, 0.03)

    def test_the_crest_has_an_interior_optimum(self):
        cheap = {"costs.downtime.per_day": 2e4, "site.waves": {"rate": 1}, "design.range": [10, 100]}
        self.write(OVERTOPPING, self.SITE, cheap)
        options = ("--lives", 500, "--points", 8)
        best = self.bwopt("optimise", "case.yaml", "--set", "design.crest_level=[2, 9]", *options)["optimum"]
        crest = best["crest_level"]
        self.assertTrue(3 < crest < 8, crest)
        swept = self.bwopt("sweep", "case.yaml", "--vary", f"section.crest_level={crest - 0.5},{crest},{crest + 0.5}", *options)
        self.assertEqual(swept["cheapest"], 1)
        self.assert_close(swept["scenarios"][1]["optimum"]["cost"]["total"], best["cost"]["total"])


if __name__ == "__main__":
    unittest.main()
