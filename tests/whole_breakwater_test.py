"""Reaches and parts: against the NumPy reference, closed forms and brute force, and as users get them wrong."""

import copy
import itertools
import json
import math
import statistics
import subprocess
import sys
import unittest

import numpy as np
from harness import BWOPT, ROOT, Case

sys.path.insert(0, str(ROOT / "tests/bench"))
import breakwater_numpy  # noqa: E402

STATES = ("sls", "rls", "uls")
G = 9.81
SCATTER = {"dist": "normal", "mean": 1, "sd": 0.1}
ROCK = {"formula": "vdm-rock", "permeability": 0.4, "density": 2.65, "relative_density": 1.585, "load_factor": SCATTER}
TOE = {
    "formula": "vdm-toe-1998",
    "height": 3,
    "density": 2.65,
    "relative_density": 1.585,
    "load_factor": SCATTER,
    "limits": {"sls": 0.5, "rls": 2, "uls": 4},
}
SEAS = [{"lower": low, "upper": low + 1, "height": low + 0.4, "share": share} for low, share in enumerate((0.7, 0.2, 0.07, 0.03))]
EVERYDAY = {
    "site__everyday__states": SEAS,
    "overtopping__tolerable": 0.1,
    "transmission__tolerable": 0.3,
    "section__crest_level": 3.5,
}
HALVES = [{"name": "a", "section.length": 100}, {"name": "b", "section.length": 300}]


def harbour(**changes):
    case = {
        "site": {
            "depth": 9,
            "breaker_index": 0.6,
            "waves": {"dist": "weibull", "rate": 1, "threshold": 2, "scale": 0.8, "shape": 1.3},
            "period": {"factor": 4, "exponent": 0.5, "cov": 0.08},
            "tide": {"dist": "uniform", "min": -1, "max": 1},
        },
        "armour": copy.deepcopy(ROCK),
        "damage": {"limits": {"sls": 3, "rls": 5, "uls": 8}},
        "section": {"length": 400, "front_slope": 2, "rear_slope": 2, "crest_level": 5},
        "costs": {
            "unit_prices": {"armour": 90, "filter1": 50, "filter2": 40, "core": 25, "toe": 90, "rear": 70, "crown_wall": 200},
            "repair_factor": 2,
            "downtime": {"per_day": 20000},
            "failure": 2e6,
            "mobilisation_fixed": 1e5,
        },
        "economy": {"interest_rate": 0.04, "service_life": 20},
        "design": {"variable": "mass", "range": [2, 40]},
        "risk": {"lives": 100},
    }
    for key, value in changes.items():
        breakwater_numpy.assign(case, key.replace("__", "."), copy.deepcopy(value))
    return case


def parts_of(design):
    return [(reach["name"], kind, part) for reach in design["reaches"] for kind, part in reach["parts"].items()]


def measure(part):
    return part.get("mass", part.get("width"))


def stated(reach, kind, value):
    return "--set", f"reaches.{reach}.{kind}.{'width' if kind == 'crown_wall' else 'mass'}={value!r}"


class Whole(Case):
    def run_case(self, command, case, *words):
        (self.folder / "case.json").write_text(json.dumps(case))
        return self.bwopt(command, "case.json", *words)

    def assert_refused(self, case, words, *flags, command="optimise", status=2):
        if case:
            (self.folder / "case.json").write_text(json.dumps(case, indent=1))
        done = subprocess.run(
            [BWOPT, command, "case.json", "--lives", "200", *flags], cwd=self.folder, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertRegex(done.stderr, words)

    def assert_warns(self, result, words):
        self.assertRegex("\n".join(result["warnings"]), words)


class Halves(Whole):
    VARIANTS = [
        {},
        {"economy__formulation": "no-rebuild", "economy__benefit": 1e6, "costs__decommission_fraction": 0.2},
        {"economy__formulation": "rebuild"},
        {"overtopping__tolerable": 5},
        EVERYDAY,
        {"maintenance": {"policy": "state", "interval": 3, "inspection_cost": 1e4, "delay": 60}},
        {"maintenance": {"policy": "time", "interval": 5}},
        {"maintenance": {"policy": "use", "storms": 4}},
        {"maintenance": {"policy": "load", "height": 3.5}},
        {"maintenance": {"policy": "failure"}},
        {"site__period": None, "site__tide": 0, "site__steepness": 0.04, "damage__accumulation": "none"},
    ]

    def test_two_lengths_have_the_events_and_the_total_of_the_whole(self):
        others = {"toe": TOE | {"mass": 0.5, "weakens": {"armour": 0.2}}, "rear": {"mass": 0.5}, "crown_wall": {"width": 2.5}}
        for changes, parts in itertools.product(self.VARIANTS, ({}, others)):
            with self.subTest(changes=changes, parts=list(parts)):
                case = harbour(**changes, **parts)
                case["site"] = {key: value for key, value in case["site"].items() if value is not None}
                whole = self.run_case("evaluate", case, "--mass", 6, "--lives", 500)
                cut = self.run_case("evaluate", case | {"reaches": HALVES}, "--mass", 6, "--lives", 500)
                self.assertGreater(whole["events"]["uls"], 0.02)
                for group in ("events", "cost"):
                    for key, value in whole[group].items():
                        self.assertAlmostEqual(cut[group][key], value, delta=1e-6 * value, msg=key)
                self.assertAlmostEqual(cut["lifetime_failure"], whole["lifetime_failure"])
                self.assertAlmostEqual(cut["reaches"][1]["cost"]["total"], 3 * cut["reaches"][0]["cost"]["total"], delta=1)

    def test_the_integral_agrees_with_the_simulation_by_reach(self):
        rows = [{"site.exposure": 0.9}, {"armour.mass": 7}]
        for formulation in ("repair", "no-rebuild"):
            case = harbour(reaches=rows, damage__accumulation="none", economy__formulation=formulation)
            case["site"] = {"depth": 20, "steepness": 0.04, "waves": case["site"]["waves"]}
            exact, played = (self.run_case("evaluate", case, "--mass", 4, *words) for words in ((), ("--lives", 40000)))
            self.assertEqual(exact["method"], "integral")
            self.assertAlmostEqual(exact["cost"]["total"], played["cost"]["total"], delta=4 * played["total_standard_error"])
            for one, other in zip(exact["reaches"], played["reaches"]):
                self.assertAlmostEqual(
                    one["lifetime_failure"], other["lifetime_failure"], delta=4 * other["lifetime_failure_standard_error"]
                )
                for state in STATES:
                    armour = other["parts"]["armour"]
                    self.assertAlmostEqual(
                        one["parts"]["armour"]["events"][state],
                        armour["events"][state],
                        delta=4 * armour["events_standard_error"][state],
                    )

    def test_they_have_its_optimum(self):
        """Downtime outweighs the repairs, so that a search by one reach at a time would stall."""
        for changes in ({"costs__downtime__per_day": 3e5}, {"design__max_lifetime_failure": 0.003}, self.VARIANTS[1], EVERYDAY):
            with self.subTest(changes):
                whole = self.run_case("optimise", harbour(**changes), "--lives", 8000)["optimum"]
                cut = self.run_case("optimise", harbour(reaches=HALVES, **changes), "--lives", 8000)["optimum"]
                for _, _, part in parts_of(cut):
                    self.assertAlmostEqual(part["mass"] / whole["mass"], 1, delta=0.01)
                self.assertAlmostEqual(cut["cost"]["total"] / whole["cost"]["total"], 1, delta=5e-4)

    def test_work_stops_where_any_reach_lets_too_much_by(self):
        both = self.run_case("evaluate", harbour(**EVERYDAY), "--mass", 6, "--lives", 100)["everyday"]
        rows = [{"overtopping.tolerable": None}, {"transmission.tolerable": None}, {"site.exposure": 0.3}]
        apart = self.run_case("evaluate", harbour(reaches=rows, **EVERYDAY), "--mass", 6, "--lives", 100)["everyday"]
        self.assertLess(both["downtime_days"], 0.9 * (both["overtopping_days"] + both["transmission_days"]))
        for key, days in both.items():
            self.assertAlmostEqual(apart[key], days, delta=0.005 * days)


class Reference(Whole):
    def test_events_by_reach_and_part(self):
        """Each count is held to four standard errors, of the two programs together."""
        reaches = [
            {"name": "root", "site.depth": 6, "site.exposure": 0.9, "armour.mass": 3, "toe.height": 2.5},
            {"name": "trunk", "toe.mass": 0.25},
            {
                "name": "tip",
                "site.depth": 12,
                "armour.formula": "vdm-cubes",
                "armour.mass": 2.5,
                "toe.mass": 0.15,
                "damage.limits": {"sls": 0.5, "rls": 1, "uls": 2},
            },
        ]
        case = harbour(
            reaches=reaches,
            toe=TOE | {"mass": 0.5, "size_cov": 0.02},
            site__surge={"per_height": 0.05, "sd": 0.1},
            site__sea_level_rise=0.01,
            site__sectors=[{"share": 0.4, "refraction": 1.1}, {"share": 0.6, "refraction": 0.9}],
        )
        ours = self.run_case("evaluate", case, "--mass", 6, "--lives", 40000)
        rng = np.random.default_rng(5)
        batches = [breakwater_numpy.simulate(case, 6, 2500, rng) / 2500 for _ in range(16)]
        for row, design in enumerate([ours] + [part for _, _, part in parts_of(ours)]):
            for column, state in enumerate(STATES):
                theirs = [batch[row][column] for batch in batches]
                error = math.hypot(statistics.stdev(theirs) / 4, design["events_standard_error"][state])
                self.assertGreater(design["events"][state], 0.003)
                self.assertAlmostEqual(design["events"][state], statistics.mean(theirs), delta=4 * error, msg=f"{row} {state}")
        self.assertAlmostEqual(ours["lifetime_failure"], statistics.mean(batch[0][3] for batch in batches), delta=0.012)


class ClosedForms(Whole):
    """Every storm is the same, so a limit just below its damage is passed by all, and one just above by none."""

    def assert_damage(self, kind, part, height, spectral_period, damage, **changes):
        waves = {"dist": "exponential", "rate": 1, "threshold": height, "scale": 1e-6 * height}
        site = {"depth": 30, "waves": waves, "wave_factor": 1, "waves_per_storm": 1000,
                "period": {"factor": spectral_period * 1.1 / 1.2, "exponent": 0}}
        part = {"load_factor": 1} | part
        for factor, events in ((0.995, 20), (1.005, 0)):
            limits = {"sls": factor * damage, "rls": 1.2 * damage, "uls": 1.4 * damage}
            case = harbour(
                site=site, armour__mass=60, armour__load_factor=0.3, section__crest_width=20, **{kind: part | {"limits": limits}}
            )
            for key, value in changes.items():
                breakwater_numpy.assign(case, key.replace("__", "."), value)
            result = self.run_case("evaluate", case, "--lives", 200)["reaches"][0]["parts"][kind]
            self.assertAlmostEqual(0 if "events.sls" in result["upper_bounds"] else result["events"]["sls"], events, delta=1.5)

    def test_van_gents_toe(self):
        """The model of the check value, at twenty times its scale; then with its default width of 3 Dn."""
        part = {"formula": "van-gent-toe", "height": 0.58, "density": 2.7675, "relative_density": 1.7, "mass": 2.7675 * 0.292**3}
        sea = (20 * 0.12936, math.sqrt(20) * 2.14744)
        self.assert_damage("toe", part | {"width": 0.88}, *sea, 0.374, site__depth=8, armour__mass=5)
        self.assert_damage("toe", part, *sea, 0.374 * (3 * 0.292 / 0.88) ** 0.3, site__depth=8, armour__mass=5)
        self.assert_damage(
            "toe", part | {"mass": 8 * part["mass"]}, *sea, 0.374 * (6 * 0.292 / 0.88) ** 0.3 / 8, site__depth=8, armour__mass=5
        )

    def test_the_rear_slope(self):
        part = {"mass": 2.65 * 0.6**3, "accumulation": "none"}
        self.assert_damage("rear", part, 5, 10, 12.70, armour__mass=2.65, section__crest_width=7, overtopping__roughness=0.47)

    def test_the_crown_wall(self):
        """From the check values at the 2 % level, for a wall 6 m wide."""
        horizontal = 1.6 * 139.7
        uplift = (2.88 - 32 * 2 * math.pi * 5 / (G * 11**2)) * 35.74 / 6
        weight = 2.4 * G * 5
        wall = {"width": 6, "height": 5, "base_level": 2, "friction": 0.6}
        self.assert_damage("crown_wall", wall, 5, 10, horizontal / (0.6 * (weight - uplift)) / 6)
        overturning = math.sqrt(horizontal * 5 / 2 / (weight / 2 - 2 * uplift / 3))
        self.assert_damage("crown_wall", wall | {"friction": 1.4}, 5, 10, overturning / 6)

    def test_a_head_needs_its_factor_more(self):
        trunk = self.run_case("evaluate", harbour(), "--mass", 5, "--lives", 2000)
        head = self.run_case("evaluate", harbour(armour__head_factor=1.6), "--mass", 8, "--lives", 2000)
        for state in STATES:
            self.assertAlmostEqual(head["events"][state], trunk["events"][state], delta=0.002)
        self.assertAlmostEqual(head["return_period"], trunk["return_period"], places=5)

    def test_a_single_layer_fails_at_its_stability_number(self):
        site = {"depth": 30, "steepness": 0.04, "waves": {"dist": "exponential", "rate": 2, "threshold": 2, "scale": 0.7}}
        armour = {"formula": "single-layer", "unit": "accropode", "density": 2.4, "relative_density": 1.34, "load_factor": 1}
        case = harbour(site=site | {"wave_factor": 1}, armour=armour, damage={}, section__front_slope=4 / 3)
        result = self.run_case("evaluate", case, "--mass", 2.4)
        self.assertAlmostEqual(result["events"]["uls"], 40 * math.exp(-(4.1 * 1.34 - 2) / 0.7), places=9)
        hundred_years = 2 + 0.7 * math.log(200)
        licensors = 2.4 * (hundred_years / 1.34) ** 3 / (15 * 4 / 3)
        self.assertAlmostEqual(result["reaches"][0]["parts"]["armour"]["licensor_mass"], licensors, places=5)
        self.assert_warns(result, "lighter than the licensor's size of 9.28 t")
        self.assert_warns(result, "unconfirmed")
        head = self.run_case("evaluate", case, "--mass", 2.4 * 15 / 11.5, "--set", "armour.roundhead=yes")
        self.assertAlmostEqual(head["events"]["uls"], result["events"]["uls"], places=9)
        self.assert_refused(case, "armour.ns_start is missing", "--set", "armour.unit=xbloc")

    def test_a_lost_toe_weakens_the_armour(self):
        """Each storm destroys this toe, so the armour always has 80 % of its resistance."""
        changes = {"damage__accumulation": "none"}
        lost = TOE | {"mass": 1e-4, "weakens": {"armour": 0.2}}
        coupled = self.run_case("evaluate", harbour(toe=lost, **changes), "--mass", 8, "--lives", 3000)
        weak = self.run_case(
            "evaluate",
            harbour(toe=lost | {"weakens": {}}, armour__resistance_factor=0.8, **changes),
            "--mass",
            8,
            "--lives",
            3000,
        )
        self.assertGreater(weak["reaches"][0]["parts"]["armour"]["events"]["uls"], 0.1)
        for state in STATES:
            self.assertAlmostEqual(
                *(one["reaches"][0]["parts"]["armour"]["events"][state] for one in (coupled, weak)), delta=0.001
            )

    def test_shared_costs_and_carbon(self):
        """With no interest, a cost is its price times its events."""
        factors = {"armour": 0.03, "filter1": 0.02, "filter2": 0.02, "core": 0.01}
        case = harbour(
            reaches=[{"name": "a"}, {"name": "b", "site.exposure": 1.05}],
            economy__interest_rate=0,
            costs__carbon__factors=factors,
        )
        run = lambda *words: self.run_case("evaluate", case, "--mass", 6, "--lives", 1000, *words)  # noqa: E731
        base, free, priced = run(), run("--set", "costs.mobilisation_fixed=0"), run("--set", "costs.carbon.price=80")
        self.assertAlmostEqual(base["cost"]["total"] - free["cost"]["total"], 1e5 * sum(base["events"].values()), delta=1)
        self.assertAlmostEqual(base["cost"]["downtime"], 20000 * 90 * (base["events"]["rls"] + base["events"]["uls"]), delta=1)
        self.assertAlmostEqual(priced["cost"]["total"] - base["cost"]["total"], 80 * base["carbon"]["total"], delta=1)
        as_money = run(
            "--set", f"costs.unit_prices={json.dumps(factors)}", "--set", "costs.repair_factor=1", "--set", "costs.mobilisation=0"
        )
        self.assertAlmostEqual(base["carbon"]["total"], sum(reach["cost"]["total"] for reach in as_money["reaches"]), places=5)
        self.assertAlmostEqual(
            sum(part["risk"] for _, _, part in parts_of(base)), base["cost"]["total"] - base["cost"]["construction"], delta=1
        )


class Search(Whole):
    REACHES = [{"name": "a", "site.exposure": 0.75}, {"name": "b", "section.length": 150}]

    def cost_of(self, settings, lives):
        design = self.bwopt("evaluate", "case.json", "--lives", lives, *itertools.chain(*settings))
        return design["cost"]["total"] if design.get("meets_safety_limit", True) else math.inf

    def test_gradings_against_brute_force(self):
        quarry = [{"name": str(mass), "mass": mass} for mass in (0.2, 0.5, 1.2, 3, 4.5, 7, 10, 14, 20)]
        grids = {("a", "armour"): (3, 4.5, 7, 10), ("b", "armour"): (7, 10, 14, 20), ("b", "toe"): (0.5, 1.2, 3)}
        rows = [
            self.REACHES[0] | {"design.range": [3, 10]},
            self.REACHES[1] | {"design.range": [7, 20], "toe": TOE | {"range": [0.5, 3]}},
        ]
        for changes in ({}, {"design__max_lifetime_failure": 0.012}, {"design__unit_sizes": 1}):
            with self.subTest(changes):
                found = self.run_case("optimise", harbour(reaches=rows, armour__quarry=quarry, **changes), "--lives", 4000)[
                    "optimum"
                ]
                totals = {
                    sizes: self.cost_of([stated(*key, size) for key, size in zip(grids, sizes)], 4000)
                    for sizes in itertools.product(*grids.values())
                    if sizes[0] == sizes[1] or "design__unit_sizes" not in changes
                }
                self.assertEqual(tuple(part["mass"] for _, _, part in parts_of(found)), min(totals, key=totals.get))
                self.assertAlmostEqual(found["cost"]["total"], min(totals.values()), delta=1)

    def test_two_free_sizes_against_brute_force(self):
        for changes in ({}, {"design__max_lifetime_failure": 0.01}):
            with self.subTest(changes):
                found = self.run_case("optimise", harbour(reaches=self.REACHES, **changes), "--lives", 4000)["optimum"]
                grid = [
                    [round(part["mass"] * 1.06**step, 2) for step in (-6, -3.5, -1.5, -0.5, 0.5, 1.5, 3.5, 6)]
                    for _, _, part in parts_of(found)
                ]
                least = min(
                    self.cost_of([stated("a", "armour", a), stated("b", "armour", b)], 4000) for a, b in itertools.product(*grid)
                )
                self.assertLess(found["cost"]["total"], least * 1.001)

    def test_each_step_is_what_evaluate_gives(self):
        case = harbour(
            reaches=self.REACHES,
            toe=TOE | {"range": [0.05, 8], "weakens": {"armour": 0.2}},
            rear={"range": [0.02, 8]},
            crown_wall={"range": [0.5, 9]},
            overtopping__tolerable=10,
        )
        found = self.run_case("optimise", case, "--lives", 3000, "--points", 8)["optimum"]
        sizes = [stated(reach, kind, measure(part)) for reach, kind, part in parts_of(found)]
        self.assertAlmostEqual(self.cost_of(sizes, 3000), found["cost"]["total"], delta=1)
        for (reach, kind, part), step in itertools.product(parts_of(found), ("step_down", "step_up")):
            extra = self.cost_of([*sizes, stated(reach, kind, measure(part[step]))], 3000) - found["cost"]["total"]
            self.assertAlmostEqual(measure(part[step]) / measure(part), 1.1 if step == "step_up" else 0.9)
            self.assertAlmostEqual(part[step]["extra_total"], extra, delta=1e-6 * found["cost"]["total"])
            self.assertGreater(extra, -2e-4 * found["cost"]["total"], f"{reach} {kind} {step}")
        self.assertEqual(max(parts_of(found), key=lambda entry: entry[2]["risk"])[:2], tuple(found["greatest_risk"].values()))

    def test_a_rare_limit_with_a_part_that_never_fails(self):
        """The toe then changes nothing but the price, and the armour is that of the section alone."""
        limit = {"design__max_annual_failure": 1e-5, "design__range": [2, 80]}
        alone = self.run_case("optimise", harbour(**limit))
        found = self.run_case("optimise", harbour(toe=TOE | {"range": [20, 30]}, **limit))
        error = math.hypot(alone["mass_standard_error"], found["mass_standard_error"])
        self.assertAlmostEqual(found["optimum"]["mass"], alone["optimum"]["mass"], delta=3 * error)
        self.assertTrue(found["optimum"]["meets_safety_limit"])

    def test_few_unit_sizes(self):
        rows = [{"name": str(exposure), "site.exposure": exposure} for exposure in (0.6, 1, 0.63, 0.97)]
        free, two = (
            self.run_case("optimise", harbour(reaches=rows, **changes), "--lives", 2000)["optimum"]
            for changes in ({}, {"design__unit_sizes": 2})
        )
        masses = [part["mass"] for _, _, part in parts_of(two)]
        self.assertEqual(masses[:2], masses[2:])
        self.assertGreater(masses[1], 2 * masses[0])
        self.assertAlmostEqual(two["cost"]["total"] / free["cost"]["total"], 1.003, delta=0.0035)

    def test_a_limit_on_the_mass_binds_and_a_flatter_slope_makes_up_for_it(self):
        """In plunging waves the mass that is needed goes as the slope to the power -1.5."""
        free = self.run_case("optimise", harbour(), "--lives", 4000)["optimum"]["mass"]
        held = self.run_case("optimise", harbour(armour__max_mass=5), "--lives", 4000)
        self.assertAlmostEqual(held["optimum"]["mass"], 5)
        self.assert_warns(held, f"limit binds.*slope of about 1:{math.ceil(20 * 2 * (free / 5) ** (2 / 3)) / 20:.3g} ")
        below = self.run_case("optimise", harbour(armour__max_mass=1.5), "--lives", 1000)
        self.assertAlmostEqual(below["optimum"]["mass"], 1.5)
        self.assert_warns(below, "limit binds")
        graded = self.run_case("optimise", harbour(armour__gradings="en13383"), "--lives", 4000)["optimum"]
        self.assertEqual((graded["mass"], graded["reaches"][0]["parts"]["armour"]["grading"]), (8, "6000/10000"))
        self.assert_refused(
            harbour(armour__max_mass=3, design__max_lifetime_failure=0.05), "(?s)no feasible.*limit binds", status=1
        )

    def test_the_shape_is_searched_with_the_sizes(self):
        rows = [self.REACHES[0] | {"section.crest_level": 4}, self.REACHES[1]]
        case = harbour(reaches=rows, rear={"range": [0.02, 20]}, overtopping={"tolerable": 10, "days": 3})
        found = self.run_case("optimise", case, "--lives", 600, "--points", 8, "--set", "design.crest_level=[2, 9]")["optimum"]
        crests = [reach["crest_level"] for reach in found["reaches"]]
        self.assertEqual(crests[0], 4)
        for other in (crests[1] - 1, crests[1] + 1):
            fixed = self.run_case("optimise", case, "--lives", 600, "--points", 8, "--set", f"section.crest_level={other}")[
                "optimum"
            ]
            self.assertGreater(fixed["cost"]["total"], found["cost"]["total"])

    def test_a_sweep_is_its_optima_and_a_summary_repeats_its_run(self):
        rows = [
            self.REACHES[0],
            self.REACHES[1] | {"armour.formula": "vdm-cubes", "damage.limits": None, "toe": TOE | {"range": [0.1, 5]}},
        ]
        case, size = harbour(reaches=rows), ("--lives", 500, "--points", 8)
        sweep = self.run_case("sweep", case, *size, "--vary", "reaches.b.site.depth=7,9")
        alone = self.run_case("optimise", case, *size, "--threads", 1)
        self.assertEqual(sweep["scenarios"][1]["optimum"]["reaches"], alone["optimum"]["reaches"])
        self.assertNotEqual(sweep["scenarios"][0]["optimum"]["reaches"], alone["optimum"]["reaches"])
        again = self.bwopt("optimise", "out/summary.json", out="again")
        self.assertEqual(again["optimum"], alone["optimum"])
        self.assertEqual(again["assumptions"], alone["assumptions"])


class Input(Whole):
    def test_the_starting_breakwater_runs(self):
        self.run_program(BWOPT, "new", "mine.yaml", "--whole")
        design = self.bwopt("evaluate", "mine.yaml", "--mass", 8, "--width", 5, "--lives", 100)
        self.assertEqual([reach["name"] for reach in design["reaches"]], ["root", "trunk", "head"])

    def test_a_csv_file_is_its_rows(self):
        (self.folder / "reaches.csv").write_text(
            '﻿name;section.length;site.depth;armour.load_factor\r\nroot;100;6,5;\r\ntip;50;;"{dist: normal, mean: 1, sd: 0.2}"\r\n'
        )
        rows = [
            {"name": "root", "section.length": 100, "site.depth": 6.5},
            {"name": "tip", "section": {"length": 50}, "armour.load_factor.sd": 0.2},
        ]
        listed, filed = (
            self.run_case("evaluate", harbour(reaches=reaches), "--mass", 6, "--lives", 300) for reaches in (rows, "reaches.csv")
        )
        self.assertEqual(listed["reaches"], filed["reaches"])

    def test_a_bad_row_has_its_file_line_and_remedy(self):
        for row, words in (
            ("b,100,deep", '3: in b: site.depth is "deep", but must be a number'),
            ("a,100,9", "3: two reaches are named a"),
            ("Total,100,", "3: this looks like a row of totals"),
            ("b,,9", "3: in b: section.length is missing"),
            ("b,100,2", "3: in b: toe.height is 3 m, but must be less"),
        ):
            (self.folder / "r.csv").write_text(f"name,section.length,site.depth\na,100,9\n{row}\n")
            case = harbour(reaches="r.csv", toe=TOE | {"mass": 1})
            del case["section"]["length"]
            self.assert_refused(case, f"r.csv:{words}")

    def test_refusals(self):
        sectors = [{"share": 0.5, "refraction": 1}, {"share": 0.5, "refraction": 0.8}]
        for changes, words in (
            ({"reaches": [{"site.waves.rate": 2}]}, "site.waves.rate cannot differ by reach"),
            ({"reaches": [{"economy": {"interest_rate": 0.1}}]}, "economy.interest_rate cannot differ by reach"),
            ({"reaches": [{"costs.failure": 1}]}, "cannot differ by reach"),
            ({"reaches": [{}, {"site.dept": 5}]}, "in reach 2: site.dept is not a key; did you mean site.depth"),
            ({"reaches": [{}] * 33}, "33 reaches, past the limit of 32"),
            ({"reaches": []}, "must name a CSV file"),
            (
                {"site__sectors": sectors, "reaches": [{}, {"site.sectors.0.share": 0.2, "site.sectors.1.share": 0.8}]},
                "only in refraction",
            ),
            (
                {"reaches": HALVES, "design__code": {"method": "deterministic", "failure_probability": 0.2}},
                "cannot stand beside reaches",
            ),
            ({"reaches": [{}, {"armour.density": 2.7}], "design__unit_sizes": 1}, "2 kinds of armour"),
            ({"toe": {"mass": 1}}, "toe.height is missing"),
            ({"toe": {"height": 2}}, "toe.range is missing and is needed unless toe.mass"),
            ({"toe": {"height": 2, "mass": 1, "formula": "caisson-toe"}}, "is for a caisson's berm"),
            ({"rear": {"mass": 1, "limits": {"sls": 9}}}, "rear.limits must rise"),
            ({"crown_wall": {"width": 3, "base_level": 7}}, "must not be above the armour's crest"),
            ({"armour__gradings": "en13383", "armour__formula": "vdm-cubes", "damage": {}}, "is for rock"),
            ({"armour__gradings": "en13383", "design__range": [5, 7]}, "no grading that can be had"),
            ({"armour__roundhead": "yes"}, "armour.head_factor is missing"),
            ({"costs__carbon__price": 50}, "needs costs.carbon.factors"),
        ):
            with self.subTest(words):
                self.assert_refused(harbour(**changes), words)
        self.assert_refused(harbour(reaches=[{}, {"armour.formula": "vdm-cubes"}]), "in reach 2: damage.limits.uls is 8, which")
        self.assert_refused(harbour(reaches=HALVES), "names no reach", "--set", "reaches.c.site.depth=5")
        self.assert_refused(harbour(crown_wall={}), "crown wall has no size; give --width", "--mass", "5", command="evaluate")

    def test_a_setting_goes_to_the_reach_of_that_name(self):
        """Sections are often numbered from the head, or named by their chainage."""
        for names, asked, place in (("321", "1", 2), (["km 1", "km 1.2"], "km 1.2", 1), ("abc", "2", 2)):
            with self.subTest(asked):
                rows = [{"name": name} for name in names]
                size = "--mass", 5, "--lives", 100
                found = self.run_case("evaluate", harbour(reaches=rows), *size, "--set", f"reaches.{asked}.site.depth=6")
                rows[place]["site.depth"] = 6
                self.assertEqual(found["reaches"], self.run_case("evaluate", harbour(reaches=rows), *size)["reaches"])
        case = harbour(reaches=[{"name": "km 1.2"}], armour__mass=5, existing__damage=0)
        upgrade = {"name": "up", "cost": 1, "reaches.km 1.2.existing.damage": 1}
        self.assert_refused(case | {"upgrades": [upgrade]}, "how the breakwater stands today", command="plan")
        self.run_case("sweep", harbour(reaches=case["reaches"]), "--lives", 100, "--vary", "reaches.km 1.2.site.depth=7,9")
        self.assertIn("km 1.2, Depth at the toe", (self.folder / "out/report.html").read_text())

    def test_a_stated_size_wins_with_a_warning(self):
        case = harbour(armour__mass=7, toe=TOE | {"mass": 1, "range": [0.1, 5]})
        result = self.run_case("evaluate", case, "--mass", 3, "--lives", 200)
        self.assertEqual([part["mass"] for _, _, part in parts_of(result)], [7, 1])
        self.assert_warns(result, "--mass has no effect")
        result = self.run_case("optimise", case, "--lives", 200)
        self.assertEqual([part["mass"] for _, _, part in parts_of(result["optimum"])], [7, 1])
        self.assert_warns(result, "toe.range is not searched")
        self.assert_warns(result, "design.range is not searched")


if __name__ == "__main__":
    unittest.main()
