"""An existing structure, plans, sea levels and the value of a study, against closed forms and brute force.

tests/data/certain.yaml keeps no damage, so the events of a life are Poisson processes with the rates of `rates` below.
"""

import csv
import itertools
import json
import math
import re
import subprocess
import unittest

import numpy as np
from harness import BWOPT, ROOT, Case
from scipy import stats

CERTAIN = ROOT / "tests/data/certain.yaml"
LIFE, INTEREST, DOWNTIME = 30, 0.04, 600000
DISCOUNT = (1 + INTEREST) ** -np.arange(1, LIFE + 1)
FACTOR = "{dist: normal, mean: 1, sd: 0.1}"
NODES = np.linspace(-5, 5, 201)
WEIGHTS = stats.norm.pdf(NODES) / stats.norm.pdf(NODES).sum()


def sets(**settings):
    return [word for key, value in settings.items() for word in ("--set", f"{key.replace('__', '.')}={value}")]


def rates(mass, factor=1.0, cap=math.inf):
    """Yearly SLS, RLS and ULS events, by Van der Meer's (1988) formula for cubes and the case's Weibull peaks."""
    numbers = (6.7 * np.array([0.8, 2, 3]) ** 0.4 / 2000**0.3 + 1) * 0.03**-0.1
    heights = np.multiply.outer(1 / np.asarray(factor), numbers * 1.35 * (mass / 2.4) ** (1 / 3))
    reaching = np.where(heights > np.asarray(cap)[..., None], 0, 3 * np.exp(-(np.maximum(heights - 2.5, 0) / 0.9) ** 1.2))
    return reaching - np.concatenate([reaching[..., 1:], np.zeros_like(reaching[..., :1])], axis=-1)


class Decisions(Case):
    def prices(self, mass):
        """The cost of each event, and of the construction. A design's costs are checked in closed_form_test.c."""
        design = self.bwopt("evaluate", CERTAIN, "--mass", mass)
        each = [design["cost"][state] / design["events"][state] * LIFE / DISCOUNT.sum() for state in ("sls", "rls", "uls")]
        return np.array(each) + [0, DOWNTIME, DOWNTIME], design["cost"]["construction"]

    def near(self, value, expected, error, slack=0.0):
        self.assertAlmostEqual(value, expected, delta=4 * error + slack * abs(expected) + 1e-9)

    def refuses(self, words, *parts, status=2):
        done = subprocess.run([BWOPT, *map(str, words), "--out", "out"], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        for part in parts:
            self.assertIn(part, done.stderr)

    def warned(self, result, part):
        self.assertTrue(any(part in warning for warning in result["warnings"]), result["warnings"])


class Existing(Decisions):
    def test_construction_is_sunk_and_repairs_are_not(self):
        new = self.bwopt("evaluate", CERTAIN, "--mass", 12)
        for command in ("evaluate", "optimise"):
            old = self.bwopt(command, CERTAIN, *sets(armour__mass=12, existing="{damage: 0, survived: {years: 40}}"))
            design = old.get("optimum", old)
            self.assertEqual(design["cost"]["construction"], 0)
            self.assertAlmostEqual(design["cost"]["total"] / (new["cost"]["total"] - new["cost"]["construction"]), 1, places=9)
            self.assertAlmostEqual(design["lifetime_failure"], new["lifetime_failure"], places=12)
            self.assertAlmostEqual(old["existing"]["sunk_cost"] / new["cost"]["construction"], 1, places=9)

    def test_years_survived_follow_bayes(self):
        failures = rates(12, 1 + 0.1 * NODES)[:, 2]
        posterior = WEIGHTS * np.exp(-40 * failures)
        expected = posterior @ -np.expm1(-LIFE * failures) / posterior.sum()
        base = sets(armour__mass=12, armour__load_factor=FACTOR, existing="{damage: 0, survived: {years: 40}}")
        # The integral; storms ahead with a past in closed form; and a past that a trend too small to matter has played.
        for more in ([], ["--lives", 40000], ["--lives", 40000, *sets(site__wave_trend=1e-12)]):
            with self.subTest(more):
                found = self.bwopt("evaluate", CERTAIN, *base, *more)
                known = found["existing"]
                self.near(found["lifetime_failure"], expected, found["lifetime_failure_standard_error"], 1e-3)
                self.near(known["lifetime_failure_without_evidence"], WEIGHTS @ -np.expm1(-LIFE * failures),
                          known["lifetime_failure_without_evidence_standard_error"], 1e-3)
                self.near(known["chance_of_surviving"], posterior.sum(), 0.002)

    def test_the_past_had_a_lower_sea(self):
        """Waves that the depth kept from failing it then are no evidence now."""
        base = sets(armour__mass=12, site__depth=10, site__breaker_index=0.55, armour__load_factor=FACTOR, site__tide=0,
                    site__sea_level_rise=0.03, existing="{damage: 0, survived: {years: 40}}", section__crest_level=9)
        factors = 1 + 0.1 * NODES

        def hazard(years):
            return sum(rates(12, factors, np.full_like(factors, 0.55 * (10 + 0.03 * t)))[:, 2] / 10 for t in years)

        posterior = WEIGHTS * np.exp(-hazard(np.arange(-39.95, 0, 0.1)))
        expected = posterior @ -np.expm1(-hazard(np.arange(0.05, LIFE, 0.1))) / posterior.sum()
        found = self.bwopt("evaluate", CERTAIN, *base, "--lives", 40000)
        self.near(found["lifetime_failure"], expected, found["lifetime_failure_standard_error"], 0.01)
        self.warned(found, "1.2 m lower than today's")

    def test_few_lives_are_warned_of_and_none_refused(self):
        words = ["evaluate", CERTAIN, *sets(armour__load_factor=FACTOR, existing="{damage: 0, survived: {years: 100}}")]
        self.warned(self.bwopt(*words, "--mass", 5), "Few lives carry the weight")
        self.warned(self.bwopt("optimise", *words[1:], *sets(armour__mass=3)), "percentiles of the cost are left out")
        self.refuses([*words, "--mass", 1, "--lives", 2000, *sets(damage__accumulation="equivalent-waves")], "contradicts",
                     status=1)

    def test_found_damage_is_a_start(self):
        """With one storm in a century, the first event comes with the first storm that adds what is left."""
        storm = sets(site__waves__rate=0.01, section__crest_level=9, damage__accumulation="equivalent-waves", damage__onset=0,
                     economy__service_life=1)
        found = self.bwopt("evaluate", CERTAIN, "--mass", 5, "--lives", 2000000, *storm, *sets(existing__damage=0.78))
        left = (0.8 ** (4 / 3) - 0.78 ** (4 / 3)) ** 0.75  # Nod grows as N^0.75
        height = (6.7 * left**0.4 / 2000**0.3 + 1) * 0.03**-0.1 * 1.35 * (5 / 2.4) ** (1 / 3)
        self.near(sum(found["events"].values()), 0.01 * math.exp(-((height - 2.5) / 0.9) ** 1.2),
                  math.hypot(*found["events_standard_error"].values()), 0.01)

    def test_damage_past_a_limit_is_repaired_at_once(self):
        found = self.bwopt("evaluate", CERTAIN, "--mass", 30, *sets(existing__damage=2.5))
        self.near(found["events"]["rls"], 1 + LIFE * rates(30)[1], found["events_standard_error"]["rls"])
        self.warned(found, "repaired at once")

    def test_what_cannot_stand_with_it_is_refused(self):
        self.refuses(["optimise", CERTAIN, *sets(existing__damage=0)], "needs armour.mass")
        self.refuses(["evaluate", CERTAIN, "--mass", 9, *sets(existing__damage=3)], "is a failure")
        self.refuses(["evaluate", CERTAIN, "--mass", 9, *sets(reaches="[{existing.damage: 0.1}, {}]")], "only some reaches")

    def test_a_sweep_gives_each_mass_its_own_evidence(self):
        base = sets(armour__load_factor=FACTOR, existing="{damage: 0, survived: {years: 40}}")
        swept = self.bwopt("sweep", CERTAIN, *base, "--vary", "armour.mass=10,16")["scenarios"]
        self.warned(json.loads((self.folder / "out/summary.json").read_text()), "no construction is counted")
        for scenario, mass in zip(swept, (10, 16)):
            alone = self.bwopt("evaluate", CERTAIN, *base, "--mass", mass)
            self.near(scenario["optimum"]["lifetime_failure"], alone["lifetime_failure"], 0, 0.01)

    def test_a_sweep_sees_every_reach(self):
        base = [CERTAIN, "--lives", 256, *sets(armour__mass=10, existing__damage=0, section__crest_level=9,
                                               damage__accumulation="equivalent-waves", reaches="[{name: a}, {name: b}]")]
        for key, values in (("reaches.b.site.exposure", (1, 0.7)), ("reaches.b.existing.damage", (0, 0.7))):
            swept = self.bwopt("sweep", *base, "--vary", f"{key}={values[0]},{values[1]}")["scenarios"]
            for scenario, value in zip(swept, values):
                alone = self.bwopt("evaluate", *base, "--set", f"{key}={value}")
                self.near(scenario["optimum"]["cost"]["total"], alone["cost"]["total"], 0, 1e-6)


SHALLOW = dict(site__depth=10, site__breaker_index=0.5, site__tide=0, section__crest_level=9)
SEAS = "[{name: low, weight: 0.6, table: {30: 0.15}}, {name: high, weight: 0.4, table: {10: 0.2, 30: 1.6}}]"
TIMES = (np.arange(LIFE * 40) + 0.5) / 40
RISES = {"low": np.interp(TIMES, [0, 30], [0, 0.15]), "high": np.interp(TIMES, [0, 10, 30], [0, 0.2, 1.6])}
SHARES = {"low": 0.6, "high": 0.4}


def yearly_rates(mass, scenario):
    return rates(mass, np.ones_like(TIMES), 0.5 * (10 + RISES[scenario])).reshape(LIFE, -1, 3).mean(axis=1)


class SeaLevels(Decisions):
    def test_each_life_draws_one(self):
        found = self.bwopt("evaluate", CERTAIN, "--mass", 6.5, *sets(**SHALLOW, site__sea_level=SEAS), "--lives", 40000)
        expected = sum(share * -math.expm1(-yearly_rates(6.5, name)[:, 2].sum()) for name, share in SHARES.items())
        self.assertGreater(expected, 0.05)
        self.near(found["lifetime_failure"], expected, found["lifetime_failure_standard_error"], 0.003)

    def test_a_scenario_of_no_weight_changes_nothing(self):
        base = ["evaluate", CERTAIN, "--mass", 6, "--lives", 2000, *sets(**SHALLOW, armour__load_factor=FACTOR)]
        base += sets(existing="{damage: 0, survived: {years: 40}}")
        totals = [self.bwopt(*base, *sets(site__sea_level=seas))["cost"]["total"]
                  for seas in (SEAS, SEAS[:-1] + ", {name: none, weight: 0, table: {30: 0}}]")]
        self.assertEqual(*totals)

    def test_every_form_is_the_same_sea(self):
        (self.folder / "long.csv").write_text("Scenario;Weight;Year;Rise\nlow;0,6;30;0,15\nhigh;0,4;30;1,6\n;;10;0,2\n")
        (self.folder / "wide.csv").write_text("year,low,high\nweight,60%,40%\n10,,0.2\n30,0.15,1.6\n")
        (self.folder / "calendar.csv").write_text("year,low,high\nweight,60,40\n"
                                                  "2000,0,0\n2020,0.1,0.3\n2030,,0.5\n2050,0.25,1.9\n")
        (self.folder / "low.csv").write_text("year,rise\n0,0\n30,0.15\n")
        (self.folder / "units.csv").write_text("year,low (cm),high_mm\nweight,0.6,0.4\n10,,200\n30,15,1600\n")
        (self.folder / "feet.csv").write_text(f"year,low,high\n-,m,[ft]\nweight,0.6,0.4\n"
                                              f"10,,{0.2 / 0.3048}\n30,0.15,{1.6 / 0.3048}\n")
        rows = "[{name: low, weight: 0.6, table: low.csv}, {name: high, weight: 0.4, table: [[10, 0.2], {year: 30, rise: 1.6}]}]"
        totals = []
        for form in (SEAS, rows, "long.csv", "wide.csv", "units.csv", "feet.csv", "calendar.csv"):
            words = sets(**SHALLOW, site__sea_level=form, site__start_year=2020)
            totals.append(self.bwopt("optimise", CERTAIN, *words, "--lives", 1000, "--points", 5)["optimum"]["cost"]["total"])
        (self.folder / "calendar.csv").unlink()
        totals.append(self.bwopt("optimise", "out/summary.json", out="again")["optimum"]["cost"]["total"])
        np.testing.assert_allclose(totals, totals[0], rtol=1e-6)

    def test_a_straight_table_is_a_steady_rise(self):
        for case in ("harbour-study", "whole-breakwater"):
            words = ["evaluate", f"cases/{case}.yaml", "--mass", 30, "--width", 8, "--lives", 500]
            steady = self.bwopt(*words, *sets(site__sea_level_rise=0.01))
            table = self.bwopt(*words, *sets(site__sea_level_rise=0, site__sea_level="[{name: a, table: {100: 1}}]"))
            self.assertAlmostEqual(table["cost"]["total"] / steady["cost"]["total"], 1, places=6)

    def test_faults_are_named(self):
        many = "[" + ", ".join(f"{{name: s{i}, table: {{30: 1}}}}" for i in range(13)) + "]"
        for settings, part in (({"site__sea_level": "[{name: a, table: {2050: 1}}]"}, "give site.start_year"),
                               ({"site__sea_level": "[{name: a, table: {2050: 1}}]", "site__start_year": 2020}, "does not pass"),
                               ({"site__sea_level": "[{name: a, table: [[9, 1], [9, 2]]}]"}, "twice"),
                               ({"site__sea_level": "[{name: a, table: {30: 45}}]"}, "rise"),
                               ({"site__sea_level": "[{name: a, weight: 1, table: {9: 1}}, {name: b, table: {9: 1}}]"},
                                "each one"),
                               ({"site__sea_level": SEAS, "site__sea_level_rise": 0.01}, "leave one out"),
                               ({"site__sea_level": SEAS, "economy__formulation": "rebuild"}, "long-run"),
                               ({"site__sea_level": SEAS.replace("0.6", "0.3")}, "add up to 0.7"),
                               ({"site__sea_level": 0.5}, "site.sea_level_rise"),
                               ({"site__sea_level": many}, "limit of 12")):
            with self.subTest(part):
                self.refuses(["evaluate", CERTAIN, "--mass", 9, *sets(**settings)], part)
        short = self.bwopt("evaluate", CERTAIN, "--mass", 9, "--lives", 99, *sets(site__sea_level="[{name: a, table: {9: 0.1}}]"))
        self.warned(short, "before the service life does")


class Plans(Decisions):
    def plan(self, upgrades, *more, mass=12, **settings):
        settings = {"armour__mass": mass, "existing__damage": 0, "costs__decommission_fraction": 0,
                    "upgrades": upgrades} | settings
        return self.bwopt("plan", CERTAIN, *sets(**settings), *more)

    def annual(self, mass):
        self.bwopt("evaluate", CERTAIN, "--mass", mass)
        with open(self.folder / "out/annual.csv") as file:
            return np.array([[float(row[f"events_{state}"]) for state in ("sls", "rls", "uls")] for row in csv.DictReader(file)])

    def test_a_plan_follows_from_two_designs(self):
        """A year splits two annual.csv files, and a repair brings the upgrade at the end of a geometric year."""
        price = 3e6
        events = [self.annual(mass) for mass in (12, 25)]
        costs = [yearly @ self.prices(mass)[0] * DISCOUNT for yearly, mass in zip(events, (12, 25))]

        def in_year(year):
            paid = price * (1 + INTEREST) ** -year if year < LIFE else 0
            return costs[0][:year].sum() + costs[1][year:].sum() + paid

        found = self.plan(f"[{{name: up, cost: {price}, armour.mass: 25}}]")
        kinds = set()
        for plan in found["plans"]:
            step = plan["steps"][0] if plan["steps"] else {"year": LIFE}
            if "year" in step:
                year = step["year"]
                total, failure = in_year(year), -math.expm1(-events[0][:year, 2].sum() - events[1][year:, 2].sum())
                self.near(plan["lifetime_failure"], failure, plan["lifetime_failure_standard_error"])
            else:
                quiet = math.exp(-events[0][0, ("sls", "rls", "uls").index(step["trigger"]["repair"]):].sum())
                old = quiet ** np.arange(LIFE)
                total = old @ costs[0] + (1 - old) @ costs[1] + price * (1 - quiet) * old[:-1] @ DISCOUNT[:-1]
                self.near(step["chance"], 1 - old[-1], 0.002)
            self.near(plan["total"], total, plan["total_standard_error"])
            kinds.add("trigger" in step)
        self.assertEqual(kinds, {False, True})
        self.assertEqual(found["best"]["total"], min(plan["total"] for plan in found["plans"]))
        self.assertEqual(found["do_nothing"]["steps"], [])
        self.assertEqual(found["everything_now"]["steps"][0]["year"], 0)

    def test_the_search_finds_what_brute_force_does(self):
        """Three upgrades under two sea levels: each reported plan by its closed form, and the best against every plan by year."""
        works = {"heavy": (6e6, 11, 0), "heavier": (7e6, 16, 0), "berth": (1e6, 0, 1)}
        upgrades = ("[{name: heavy, cost: 6e6, armour.mass: 11}, {name: heavier, cost: 7e6, armour.mass: 16},"
                    " {name: berth, cost: 1e6, costs.failure: 0}]")
        loss = 3e7
        yearly = {}
        for mass in (6.5, 11, 16):
            design = self.bwopt("evaluate", CERTAIN, "--mass", mass, "--lives", 500, *sets(
                **SHALLOW, site__sea_level=SEAS, armour__load_factor=2, economy__interest_rate=0))
            price = np.array([design["cost"][state] / design["events"][state] for state in ("sls", "rls", "uls")])
            for name, moved in itertools.product(SHARES, (0, 1)):
                each = price + [0, DOWNTIME, DOWNTIME + loss * (1 - moved)]
                yearly[name, mass, moved] = np.concatenate([[0], np.cumsum(yearly_rates(mass, name) @ each * DISCOUNT)])

        def total(name, steps):
            mass, moved, start, paid = 6.5, 0, 0, 0.0
            for upgrade, year in [*steps, (None, LIFE)]:
                paid += yearly[name, mass, moved][year] - yearly[name, mass, moved][start]
                if upgrade and year < LIFE:
                    paid += works[upgrade][0] * (1 + INTEREST) ** -year
                    mass, moved = works[upgrade][1] or mass, moved or works[upgrade][2]
                start = year
            return paid

        def steps_of(plan, name):
            steps, year = [], 0
            for step in plan["steps"]:
                rise = np.interp(np.arange(LIFE + 1), [0, *TIMES, LIFE], [0, *RISES[name], 9])
                year = max(year, step["year"] if "year" in step else int(np.argmax(rise >= step["trigger"]["rise"] - 1e-6)))
                steps.append((step["upgrade"], year))
            return steps

        every = [sorted(zip(works, years), key=lambda step: step[1]) for years in itertools.product(range(LIFE + 1), repeat=3)]
        table = {name: np.array([total(name, steps) for steps in every]) for name in SHARES}
        found = self.plan(upgrades, mass=6.5, **SHALLOW, site__sea_level=SEAS, costs__failure=loss)
        by_year = [plan for plan in found["plans"] if all("year" in step for step in plan["steps"])]
        by_rise = [plan for plan in found["plans"] if all("repair" not in step.get("trigger", {}) for step in plan["steps"])]
        for plan in by_rise:
            self.near(plan["total"], sum(share * total(name, steps_of(plan, name)) for name, share in SHARES.items()),
                      plan["total_standard_error"], 0.003)
        least = sum(share * table[name] for name, share in SHARES.items()).min()
        self.near(sum(share * total(name, steps_of(by_year[0], name)) for name, share in SHARES.items()), least, 0, 0.003)
        self.assertLess(by_rise[0]["total"], 0.97 * least, "a trigger spares the low sea its upgrade")
        for scenario in found["sea_levels"]:
            best = scenario["best"]
            self.assertLess(best["total"], table[scenario["name"]].min() * 1.003 + 4 * best["total_standard_error"])
            self.assertAlmostEqual(scenario["regret"], scenario["one_plan"]["total"] - best["total"], delta=1)
            self.assertGreaterEqual(scenario["regret"], 0)

    def test_survival_is_no_evidence_under_a_known_sea_level(self):
        """Only the scenario is drawn once a life, and the site is deep. Next to no life would survive these years."""
        found = self.plan("[{name: up, cost: 3e6, armour.mass: 25}]", "--lives", 512, mass=5, site__sea_level=SEAS,
                          section__crest_level=9, existing__survived__years=200)
        for plan in (scenario["do_nothing"] for scenario in found["sea_levels"]):
            self.near(plan["lifetime_failure"], -math.expm1(-LIFE * rates(5)[2]), plan["lifetime_failure_standard_error"])

    def test_a_life_that_ends_buys_no_upgrade(self):
        found = self.plan("[{name: up, cost: 1e9, armour.mass: 25}]", economy__formulation="no-rebuild")
        plan = next(plan for plan in found["plans"] if plan["steps"] and plan["steps"][0].get("year"))
        year = plan["steps"][0]["year"]
        self.near(plan["cost"]["upgrades"], 1e9 * (1 + INTEREST) ** -year * math.exp(-year * rates(12)[2]), 0, 0.005)

    def test_a_safety_limit_holds(self):
        """The last year in which the upgrade still keeps the life's failures within the limit."""
        old, new = rates(12)[2], rates(40)[2]
        limit = -math.expm1(-10.5 * old - 19.5 * new)
        dear = "[{name: up, cost: 5e7, armour.mass: 40}]"
        found = self.plan(dear, design__max_lifetime_failure=limit)
        self.assertFalse(found["do_nothing"]["meets_safety_limit"])
        self.assertEqual(found["best"]["steps"][0]["year"], 10)
        with open(self.folder / "out/plan-years.csv") as file:
            yearly = [float(row["p_f"]) for row in csv.DictReader(file) if row["plan"] == "1"]
        np.testing.assert_allclose(yearly[:10], -math.expm1(-old), rtol=0.2)
        self.assertLess(max(yearly[10:]), old / 5)
        self.assertEqual(self.plan(dear, design__max_annual_failure=old / 2)["best"]["steps"][0]["year"], 0)
        self.refuses(["plan", "out/summary.json", *sets(design__max_annual_failure=new / 9)], "no feasible plan", status=1)

    def test_the_best_plan_by_year_goes_to_the_limit_behind_a_trigger(self):
        """The storms grow, and the upgrade is dear, so it waits until the old armour's year would pass the limit."""
        yearly = -np.expm1(-rates(10, 1 + 0.005 * TIMES)[:, 2].reshape(LIFE, -1).mean(axis=1))
        found = self.plan("[{name: up, cost: 2e7, armour.mass: 16}]", mass=10, site__wave_trend=0.005, section__crest_level=9,
                          design__max_annual_failure=0.0126, economy__service_life=8)
        self.assertIn("trigger", found["best"]["steps"][0])
        year = next(plan["steps"][0]["year"] for plan in found["plans"] if "year" in plan["steps"][0])
        self.assertIn(np.argmax(yearly > 0.0126) - year, (0, 1), "a year may be lost to the confidence limit")

    def test_no_repair_can_help_the_first_year(self):
        """So that year is the worst, and the old armour's, although the risk then falls too fast for a line to follow."""
        found = self.plan("[{name: up, cost: 1.5e6, armour.mass: 30}]", "--lives", 65536, mass=18,
                          armour__load_factor="{dist: lognormal, mean: 1, cov: 0.2}")
        factors = np.exp(NODES * math.sqrt(math.log(1.04))) / math.sqrt(1.04)
        place, plan = next((i, plan) for i, plan in enumerate(found["plans"], 1) if "repair" in plan["description"])
        self.near(plan["p_f_max"], WEIGHTS @ -np.expm1(-rates(18, factors)[:, 2]), plan["p_f_max_standard_error"])
        with open(self.folder / "out/plan-years.csv") as file:
            first = next(float(row["p_f"]) for row in csv.DictReader(file) if row["plan"] == str(place))
        self.assertGreaterEqual(plan["p_f_max"], first * (1 - 1e-5))

    def test_now_and_never_are_two_designs(self):
        """On the same lives, for a caisson, for reaches, and with everyday seas under scenarios."""
        whole = dict(armour__mass=14, toe__mass=1.5, rear__mass=2, reaches__root__armour__mass=3,
                     reaches__trunk__crown_wall__width=7)
        everyday = dict(site__everyday__states="[{height: 1, share: 0.9}, {height: 3.5, share: 0.1}]", overtopping__days="null",
                        costs__decommission_fraction=0.1, overtopping__tolerable=0.1, economy__formulation="no-rebuild")
        for case, settings, key, value in (("deep-caisson", {"caisson__width": 18}, "caisson.width", 24),
                                           ("whole-breakwater", whole, "reaches.head.armour.mass", 30),
                                           ("existing-breakwater", everyday | {"existing__survived": "null"},
                                            "section.crest_level", 7)):
            with self.subTest(case):
                words = [f"cases/{case}.yaml", "--lives", 256, *sets(**settings, existing__damage=0)]
                found = self.bwopt("plan", *words, *sets(upgrades=f"[{{name: up, cost: 1e6, {key}: {value}}}]"))
                slack = 0.01 if settings is not whole and case != "deep-caisson" else 1e-5
                self.near(found["do_nothing"]["total"], self.bwopt("evaluate", *words)["cost"]["total"], 0, slack)
                upgraded = self.bwopt("evaluate", *words, "--set", f"{key}={value}")
                self.near(found["everything_now"]["total"] - 1e6, upgraded["cost"]["total"], 0, slack)

    def test_no_level_of_damage_passes_into_another_measure(self):
        """Rock's limits in S would be far too lenient as the Nod of cubes."""
        rock = sets(armour__formula="vdm-rock", armour__permeability=0.4, armour__mass=12, section__crest_level=9,
                    damage__limits="{sls: 2, rls: 5, uls: 6}", reaches="[{name: a}, {name: B}]")
        limits = "damage.limits: {sls: 0.8, rls: 2, uls: 3}"

        def plan(keys, *more):
            upgrade = f"[{{name: up, cost: 1, armour.formula: vdm-cubes, armour.permeability: null, {keys}}}]"
            return ["plan", CERTAIN, "--lives", 256, *rock, *sets(upgrades=upgrade), *more]

        own = sets(reaches__b__damage__limits="{sls: 3, rls: 5, uls: 6.2}")
        self.refuses(plan(f"reaches.a.{limits}"), "damage.limits is in S", "of B")
        self.refuses(plan(limits, *own), "damage.limits is in S", "of B")
        self.refuses(plan("damage.limits.sls: 0.8"), "damage.limits is in S")
        totals = [self.bwopt(*words)["everything_now"]["total"]
                  for words in (plan(limits), plan(f"reaches.a.{limits}, reaches.1.{limits}"),
                                plan(f"{limits}, reaches.b.{limits}", *own))]
        self.assertEqual(totals, totals[:1] * 3)
        part = sets(reaches__b__armour__formula="vdm-cubes", reaches__b__armour__permeability="null",
                    reaches__b__damage__limits__sls=0.8)
        self.warned(self.bwopt("evaluate", CERTAIN, *rock, *part), "B takes the case's damage.limits")

    def test_two_upgrades_build_no_mixture(self):
        """Both together must not be cubes with the mass and the limits of the rock, which neither cost is for."""
        cubes = "{name: cubes, cost: 1, armour.formula: vdm-cubes, armour.permeability: null, armour.mass: 10, damage: null}"

        def plan(*upgrades):
            return self.plan(f"[{', '.join(upgrades)}]", "--lives", 256, armour__formula="vdm-rock", armour__permeability=0.4,
                             damage="null", section__crest_level=9)

        alone = plan(cubes)["everything_now"]["total"]
        for keys in ("armour.mass: 15", "damage.limits: {sls: 2, rls: 5, uls: 6}"):
            with self.subTest(keys):
                rock = f"{{name: rock, cost: 1, {keys}}}"
                found = plan(cubes, rock)
                self.warned(found, "would mix keys")
                self.near(found["everything_now"]["total"], alone, 0, 1e-6)
                self.near(plan(rock, cubes)["everything_now"]["total"], alone + 1, 0, 1e-6)
        found = plan(cubes, "{name: crest, cost: 1, section.crest_level: 10}")
        self.assertEqual(len(found["everything_now"]["steps"]), 2)
        self.assertFalse([warning for warning in found["warnings"] if "No plan" in warning])

    def test_a_reach_is_the_same_by_its_name_and_its_place(self):
        """The later of two upgrades holds, so both together are the second alone at the price of both."""
        def now(upgrades):
            return self.plan(upgrades, "--lives", 256, reaches="[{name: a}, {name: b}]", section__crest_level=9)["everything_now"]

        both = now("[{name: x, cost: 1, reaches.b.armour.mass: 20}, {name: y, cost: 1, reaches.1.armour.mass: 30}]")
        last = {"x": 20, "y": 30}[both["steps"][-1]["upgrade"]]
        self.near(both["total"], now(f"[{{name: z, cost: 2, reaches.b.armour.mass: {last}}}]")["total"], 0, 1e-6)

    def test_no_key_of_an_upgrade_is_passed_over(self):
        toes = sets(armour__mass=12, existing__damage=0, toe="{mass: 0.3, height: 9, weakens: {armour: 0.2}}",
                    costs__unit_prices__toe=50, section__crest_level=9, reaches="[{name: a, toe.mass: 0.4, toe.height: 8}, {}]")
        words = [CERTAIN, "--lives", 256, *toes]
        self.refuses(["plan", *words, *sets(upgrades="[{name: up, cost: 0, toe: null}]")], "add reaches.a.toe: null")
        found = self.bwopt("plan", *words, *sets(upgrades="[{name: up, cost: 0, toe: null, reaches.a.toe: null}]"))
        bare = self.bwopt("evaluate", *words, *sets(toe="null", reaches__a__toe="null"))
        self.near(found["everything_now"]["total"], bare["cost"]["total"], 0, 1e-5)
        self.warned(self.plan("[{name: up, cost: 1, section.freeboard_ratio: 3}]", "--lives", 64, section__crest_level=9),
                    "leaves the crest of the breakwater at 9 m")
        self.warned(self.plan("[{name: up, cost: 1, design.range: [20, 30]}]", "--lives", 64), "design.range has no effect")

    def test_only_a_part_whose_keys_change_is_renewed(self):
        def now(key, value, damage):
            found = self.plan(f"[{{name: up, cost: 0, {key}: {value}}}]", "--lives", 512, existing__damage=damage,
                              damage__accumulation="equivalent-waves", section__crest_level=9)
            return found["everything_now"]["events"]["sls"], found["do_nothing"]["events"]["sls"], found

        intact = now("armour.porosity", 0.4, 0)[1]
        renewed, damaged, found = now("armour.porosity", 0.4, 0.7)
        self.warned(found, "the damage found is gone")
        self.assertEqual(found["everything_now"]["steps"][0]["renews"], ["armour"])
        self.assertEqual(renewed, intact)
        self.assertGreater(damaged, intact + 0.2)
        self.assertEqual(now("section.crest_level", 10, 0.7)[0], damaged)
        same, _, found = now("armour.mass", 12, 0.7)
        self.assertEqual(same, damaged)
        self.warned(found, "nothing is renewed")
        self.assertTrue(found["everything_now"]["within_error"])

    def test_a_run_repeats_on_any_threads_and_from_its_summary(self):
        (self.folder / "works.csv").write_text("name,cost,armour.mass,section.crest_level\nheavy,4e6,16,\nhigh,1e6,,7\n")
        first = self.bwopt("plan", "cases/existing-breakwater.yaml", "--lives", 64, "--threads", 1, *sets(upgrades="works.csv"))
        (self.folder / "works.csv").unlink()
        again = self.bwopt("plan", "out/summary.json", "--threads", 3, out="again")
        self.assertEqual(json.dumps(first["plans"]), json.dumps(again["plans"]))

    def test_a_setting_within_a_summarys_default_holds(self):
        self.plan("[{name: up, cost: 1, armour.mass: 20}]", "--lives", 256, section__crest_level=7,
                  overtopping="{tolerable: 5, days: 30}")
        words = ["out/summary.json", *sets(overtopping__discharge_factor__mean=0.5)]
        expected = self.bwopt("evaluate", *words, out="one")["cost"]["total"]
        self.near(self.bwopt("plan", *words, out="plan")["do_nothing"]["total"], expected, 0, 1e-6)
        self.near(self.bwopt("evaluate", *words, *sets(reaches="[{}]"), out="reach")["cost"]["total"], expected, 0, 1e-6)

    def test_a_summary_holds_the_tables_of_its_upgrades(self):
        for more, key in (({}, "costs"), ({"reaches": "[{name: a}, {name: b}]"}, "reaches.b.costs")):
            (self.folder / "prices.csv").write_text("mass,price\n5,60\n20,150\n")
            first = self.plan(f"[{{name: up, cost: 1, {key}.price_by_mass.armour: prices.csv}}]", "--lives", 64, **more)
            (self.folder / "prices.csv").unlink()
            self.assertEqual(first["plans"], self.bwopt("plan", "out/summary.json", out="again")["plans"])

    def test_faults_are_named(self):
        seven = "[" + ", ".join(f"{{name: u{i}, cost: 1, armour.mass: {20 + i}}}" for i in range(7)) + "]"
        for upgrades, part in (("null", "upgrades is missing"), (seven, "limit of 6"),
                               ("[{name: a, cost: 1, armour.mas: 20}]", "armour.mass"),
                               ("[{name: a, cost: -1, armour.mass: 20}]", "cost"),
                               ("[{name: a, cost: 1}]", "changes no key"),
                               ("[{name: a, cost: 1, economy.interest_rate: 0.1}]", "cannot change"),
                               ("[{name: a, cost: 1, maintenance: {delay: 9}}]", "one policy"),
                               ("[{name: a, cost: 1, site.exposure: 0.5}]", "section.crest_level"),
                               ("[{name: a, cost: 1, damage.accumulation: wave-count}]", "cannot change"),
                               ("[{name: a, cost: 1, armour.mass: 20}, {name: A, cost: 1, armour.mass: 30}]", "two upgrades")):
            with self.subTest(part):
                self.refuses(["plan", CERTAIN, *sets(armour__mass=12, upgrades=upgrades)], part)
        rock = "[{name: a, cost: 1, armour.formula: vdm-rock, armour.permeability: 0.4, damage.onset: 0}]"
        self.refuses(["plan", CERTAIN, *sets(armour__mass=12, upgrades=rock)], "rock fails at S = 8 to 17")
        sectors = "[{share: %g, refraction: 1}, {share: %g, refraction: 0.5}]"
        turned = sets(site__sectors=sectors % (0.5, 0.5),
                      upgrades=f"[{{name: a, cost: 1, site.sectors: {sectors % (0.1, 0.9)}}}]")
        self.refuses(["plan", CERTAIN, *turned, *sets(armour__mass=12, section__crest_level=9)], "only in refraction")
        good = sets(upgrades="[{name: a, cost: 1, armour.mass: 20}]")
        self.refuses(["plan", CERTAIN, *good], "needs the size")
        self.refuses(["plan", CERTAIN, *good, *sets(armour__mass=12, armour__mass_loss=0.01)], "already worn")
        self.refuses(["plan", CERTAIN, *good, *sets(armour__mass=12, economy__formulation="rebuild")], "long-run")


class Studies(Decisions):
    STUDY = ("[{name: flume, key: armour.load_factor, sd: 0.05, cost: 1000},"
             " {name: vague, key: armour.load_factor, sd: 9, cost: 0}]")
    FACTORS = 1 + 0.1 * NODES

    def curves(self):
        """Totals and failures [factor, mass] at fixed values of the input, each from a case with nothing uncertain."""
        masses = np.geomspace(4, 90, 150)
        known = np.geomspace(4, 90, 13)
        prices = np.array([[*each, built] for each, built in map(self.prices, known)])
        fitted = np.exp([np.polyval(np.polyfit(np.log(known), np.log(column), 5), np.log(masses)) for column in prices.T]).T
        events = np.array([rates(mass, self.FACTORS) for mass in masses])
        totals = fitted[:, 3] + np.einsum("mfs,ms->fm", events, fitted[:, :3]) * DISCOUNT.sum()
        return totals, -np.expm1(-LIFE * events[..., 2].T)

    def joint(self, sd):
        """The chance of each result and factor."""
        likelihood = stats.norm.pdf(np.linspace(0.3, 1.7, 281)[:, None], self.FACTORS, sd)
        return likelihood / likelihood.sum(axis=0) * WEIGHTS

    def studies(self, *more, **settings):
        settings = {"armour__load_factor": FACTOR, "design__range": "[4, 90]", "costs__decommission_fraction": 0,
                    "studies": self.STUDY} | settings
        return self.bwopt("studies", CERTAIN, *sets(**settings), *more)

    def check(self, found, perfect, flume):
        self.near(found["perfect"]["armour.load_factor"], perfect, found["perfect_standard_error"]["armour.load_factor"], 0.02)
        self.near(found["studies"][0]["value"], flume, found["studies"][0]["value_standard_error"], 0.02)
        self.assertAlmostEqual(found["studies"][0]["net"], found["studies"][0]["value"] - 1000, places=4)
        self.near(found["studies"][1]["value"], 0, found["studies"][1]["value_standard_error"] + 2e-4 * perfect)

    def test_a_value_follows_from_curves_at_fixed_values(self):
        totals = self.curves()[0]
        blind = (WEIGHTS @ totals).min()
        for more in ([], ["--lives", 30000]):
            with self.subTest(more):
                self.check(self.studies(*more), blind - WEIGHTS @ totals.min(axis=1),
                           blind - (self.joint(0.05) @ totals).min(axis=1).sum())

    def test_a_safety_limit_holds_on_average(self):
        totals, failures = self.curves()

        def least(joint):
            """Lagrange's dual, which a mixture of choices reaches."""
            cost, failure = joint @ totals, joint @ failures
            return max((cost + price * failure).min(axis=1).sum() - price * 0.003 for price in np.geomspace(1e6, 1e11, 400))

        blind = least(WEIGHTS[None])
        self.assertGreater(blind, 1.01 * (WEIGHTS @ totals).min())
        self.check(self.studies(design__max_lifetime_failure=0.003), blind - least(np.diag(WEIGHTS)),
                   blind - least(self.joint(0.05)))

    def standing(self, price, *more, **settings):
        """The result, and the totals [factor, plan] of upgrading never, now, and after each kind of repair."""
        yearly = [rates(mass, self.FACTORS) for mass in (14, 30)]
        costs = [events @ self.prices(mass)[0] for events, mass in zip(yearly, (14, 30))]
        totals = [costs[0] * DISCOUNT.sum(), price + costs[1] * DISCOUNT.sum()]
        for state in range(3):
            quiet = np.exp(-yearly[0][:, state:].sum(axis=1))
            old = quiet[:, None] ** np.arange(LIFE)
            paid = price * (1 - quiet) * (old[:, :-1] @ DISCOUNT[:-1])
            totals.append(old @ DISCOUNT * costs[0] + (1 - old) @ DISCOUNT * costs[1] + paid)
        upgrades = f"[{{name: up, cost: {price}, armour.mass: 30}}]"
        return self.studies(*more, armour__mass=14, existing__damage=0, upgrades=upgrades, **settings), np.array(totals).T

    def test_a_yearly_limit_holds_in_a_plans_worst_year(self):
        """That is the first, which only an upgrade now can help. Lagrange's dual gives the least cost, by drawing lots."""
        found, totals = self.standing(8e6, "--lives", 30000, design__max_annual_failure=0.002)
        failures = np.array([-np.expm1(-rates(mass, self.FACTORS)[:, 2]) for mass in (14, 30, 14, 14, 14)]).T

        def least(joint):
            cost, failure = joint @ totals, joint @ failures
            return max((cost + price * failure).min(axis=1).sum() - price * 0.002 for price in np.geomspace(1e7, 1e10, 1000))

        blind = least(WEIGHTS[None])
        self.check(found, blind - least(np.diag(WEIGHTS)), blind - least(self.joint(0.05)))
        stated = next(re.search(r"Drawing lots.* (\d+) % less", text) for text in found["warnings"] if "lots" in text)
        self.assertAlmostEqual(int(stated[1]), 100 * (1 - blind / (WEIGHTS @ totals[:, 1])), delta=3)

    def test_a_standing_breakwater_chooses_among_plans(self):
        """With no rise and a dear failure, the choice is to upgrade now or never, or to let a repair tell."""
        found, totals = self.standing(4e6)
        blind = (WEIGHTS @ totals).min()
        self.check(found, blind - WEIGHTS @ totals.min(axis=1), blind - (self.joint(0.05) @ totals).min(axis=1).sum())

    def test_an_input_with_no_effect_is_worth_nothing(self):
        """The tide of a deep site. On so few lives, choosing and pricing on the same ones would give it a value."""
        for seed, limit in itertools.product(range(1, 5), ("null", 0.05)):
            found = self.studies("--lives", 1500, "--seed", seed, site__tide="{dist: uniform, min: 0, max: 1, per: life}",
                                 section__crest_level=9, design__max_lifetime_failure=limit,
                                 studies="[{name: gauge, key: site.tide, sd: 0.1, cost: 1}]")
            self.assertLessEqual(found["perfect"]["site.tide"], 2 * found["perfect_standard_error"]["site.tide"])
            self.assertGreater(found["perfect"]["armour.load_factor"], 3 * found["perfect_standard_error"]["armour.load_factor"])
            self.assertTrue(0 <= found["studies"][0]["value"] <= found["perfect"]["site.tide"])

    def test_one_formulas_parameter_tells_nothing_of_anothers(self):
        """The old rock's permeability is all but known, and the new units' stability is not."""
        units = ("armour.formula: single-layer, armour.permeability: null, armour.mass: 5, armour.size_ratio: 0.3, "
                 "armour.thickness: 1.4, armour.ns_start: {dist: normal, mean: 3, sd: 0.4}, armour.ns_failure: 4.5")
        found = self.studies("--lives", 12000, section__crest_level=8, damage="null", existing__damage=0, armour__mass=30,
                             armour__formula="vdm-rock", armour__permeability="{dist: normal, mean: 0.4, sd: 0.0001}",
                             armour__load_factor=1, studies="null", upgrades=f"[{{name: up, cost: 4e6, {units}}}]")
        errors = found["perfect_standard_error"]
        self.assertGreater(found["perfect"]["armour.ns_start"], 4 * errors["armour.ns_start"])
        self.near(found["perfect"]["armour.permeability"], 0, errors["armour.permeability"])

    def test_knowing_the_sea_level_is_worth_the_regret_of_one_plan(self):
        seas = "[{name: low, weight: 0.5, table: {30: 0}}, {name: high, weight: 0.5, table: {1: 0.6, 30: 1.6}}]"
        words = [ROOT / "tests/data/release-0.2.0/cases/existing-breakwater.yaml", "--lives", 4096,
                 *sets(site__sea_level=seas, economy__service_life=25, site__waves_per_storm=1000)]
        regret = self.bwopt("plan", *words)
        found = self.bwopt("studies", *words)
        self.assertGreater(regret["expected_regret"], 5 * regret["expected_regret_standard_error"])
        self.near(found["perfect"]["site.sea_level"], regret["expected_regret"],
                  math.hypot(found["perfect_standard_error"]["site.sea_level"], regret["expected_regret_standard_error"]))

    def test_too_few_lives_give_no_advice(self):
        found = self.bwopt("studies", "cases/flume-or-buoy.yaml", "--lives", 8192, *sets(design__max_lifetime_failure=0.001))
        self.assertNotIn("Decide now", found["advice"])
        self.warned(found, "still rough")

    def test_a_free_study_of_nothing_is_not_advised_and_hides_no_other(self):
        def run(cost):
            offers = ("[{name: idle, key: site.tide, sd: 0.001, cost: 0},"
                      f" {{name: flume, key: armour.load_factor, sd: 0.04, cost: {cost}}}]")
            return self.bwopt("studies", "cases/flume-or-buoy.yaml", "--lives", 4096,
                              *sets(site__tide="{dist: uniform, min: 0, max: 0.001, per: life}", studies=offers))

        flume = run(0)["studies"][1]
        self.assertIn("“flume” is worth about what it costs", run(flume["value"] + flume["value_standard_error"])["advice"])
        self.assertNotIn("Commission", run(10 * flume["value"])["advice"])

    def test_every_input_is_named_by_its_key(self):
        found = self.bwopt("studies", "cases/deep-caisson.yaml", "--lives", 256,
                           *sets(site__sea_level_rise=0, site__sea_level=SEAS))
        self.assertLessEqual({"caisson.friction", "caisson.horizontal_factor", "site.sea_level"}, set(found["perfect"]))
        found = self.bwopt("studies", "cases/flume-or-buoy.yaml", "--lives", 256)
        self.assertEqual(set(found["perfect"]), {"site.waves", "site.wave_factor", "armour.load_factor",
                                                 "armour.relative_density"})

    def test_faults_are_named(self):
        base = ["studies", CERTAIN, *sets(armour__load_factor=FACTOR)]
        many = "[" + ", ".join(f"{{name: s{i}, key: armour.load_factor, sd: 1, cost: 1}}" for i in range(33)) + "]"
        self.refuses([*base, *sets(studies="[{name: a, key: site.tide, sd: 1, cost: 1}]")], "this case draws armour.load_factor")
        self.refuses([*base, *sets(studies=many)], "limit of 32")
        self.refuses([*base, *sets(studies="[" + "{sd: 1}, " * 2001 + "]")], "limit of 32")
        self.refuses([*base, *sets(armour__mass=20)], "no study could change anything")


unittest.main()
