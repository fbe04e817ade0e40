"""`compare` against `optimise`, which must find the same optima, and equal totals at each break-even."""

import csv
import html
import math
import subprocess
import unittest
from xml.etree import ElementTree

import yaml

from harness import BWOPT, ROOT, Case, changed

SHIPPED = [f"cases/deep-{kind}.yaml" for kind in ("rock", "cubes", "caisson")]
QUICK = ["--lives", 2048, "--points", 4]
BRIEF = ["--lives", 256, "--points", 2]


def total(result):
    return result["optimum"]["cost"]["total"]


def halves(*rows):
    return [{"name": name, "section.length": 400, "armour.mass": 10, **row} for name, row in zip("ab", rows)]


class Compare(Case):
    def variant(self, source, file, changes):
        return self.written(changed(yaml.safe_load((ROOT / source).read_text()), changes), file)

    def rock(self, file="other.yaml", **changes):
        return self.variant(SHIPPED[0], file, {key.replace("__", "."): value for key, value in changes.items()})

    def refused(self, *words):
        done = subprocess.run([BWOPT, "compare", *map(str, words), "--out", "none"], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertFalse((self.folder / "none").exists())
        return done.returncode, done.stderr

    def check_break_evens(self, files, *options, share=5e-4, rough=()):
        """Returns the variables of those that were found. The totals must meet to `share`; for a `rough` variable, to
        their standard error, since few lives leave steps in a curve between the designs that were sampled."""
        found = self.bwopt("compare", *files, *options)
        for even in found["break_even"]:
            with self.subTest(even=even):
                value = even["value"] if even["winner"] else even["searched_to"]
                again = {one["name"]: self.bwopt("optimise", one["file"], *options, "--set", f"{even['key']}={value}")
                         if even["alternative"] in (None, one["name"]) else one for one in found["alternatives"]}
                own = again.pop(found["cheapest"])
                rival = min(again.values(), key=total)
                if not even["winner"]:
                    self.assertLess(total(own), total(rival))
                    continue
                self.assertIs(rival, again[even["winner"]])
                error = math.hypot(*(one["optimum"]["total_standard_error"] for one in (own, rival)))
                self.assertAlmostEqual(total(rival), total(own), delta=error if even["variable"] in rough else share * total(own))
        return [even["variable"] for even in found["break_even"] if even["winner"]]

    def test_each_alternative_is_what_optimise_gives_and_set_reaches_all(self):
        options = [*QUICK, "--set", "economy.interest_rate=3%"]
        found = self.bwopt("compare", *SHIPPED, *options)
        for index, (file, alternative) in enumerate(zip(SHIPPED, found["alternatives"])):
            alone = self.bwopt("optimise", file, *options, out="alone")
            self.assertEqual({key: alternative[key] for key in alone}, alone)
            self.assertEqual(total(self.bwopt("optimise", f"out/summary-{index + 1}.json", out="alone")), total(alone))
            self.assertAlmostEqual(sum(item["cost"] for item in alternative["quantities"].values())
                                   / alone["optimum"]["cost"]["construction"], 1, places=9)
        self.assertEqual(found["cheapest"], min(found["alternatives"], key=total)["name"])
        self.assertNotIn("like for like", " ".join(found["warnings"]))
        rows = list(csv.DictReader((self.folder / "out/compare.csv").read_text("utf-8-sig").splitlines()))
        for row, alternative in zip(rows, found["alternatives"], strict=True):
            self.assertEqual(row["name"], alternative["name"])
            self.assertAlmostEqual(float(row["total"]) / total(alternative), 1, places=5)
            self.assertAlmostEqual(float(row["carbon_t"]) / alternative["optimum"]["carbon"]["total"], 1, places=5)
        width = found["alternatives"][2]["optimum"]["width"]
        self.assertAlmostEqual(float(rows[2]["caisson_m3"]) / (800 * width * 15.5), 1, places=5)

    def test_optimise_gives_equal_totals_at_each_break_even(self):
        close = self.variant(SHIPPED[2], "close.yaml", {"costs.unit_prices.caisson": 154})
        self.assertEqual(self.check_break_evens([*SHIPPED[:2], close], *QUICK, rough=["interest_rate"]),
                         ["price"] * 3 + ["interest_rate"])

    def test_with_fixed_designs_they_are_equal_to_rounding(self):
        fixed = [self.rock(f"{mass}.yaml", name=f"{mass} t", armour__mass=mass) for mass in (8, 12)]
        self.assertEqual(self.check_break_evens(fixed, *BRIEF, share=1e-8), ["price", "price", "interest_rate"])

    def test_the_same_where_the_optimum_moves_far_under_a_safety_limit(self):
        cheap = self.variant(SHIPPED[1], "cheap.yaml", {"costs.unit_prices.armour": 30})
        self.assertIn("price", self.check_break_evens([SHIPPED[0], cheap], "--lives", 8192, "--points", 4, "--set",
                                                      "design.max_lifetime_failure=0.05", share=1e-3))

    def test_the_same_over_an_endless_horizon(self):
        other = self.variant("cases/case-b.yaml", "other.yaml", {"name": "Other", "costs.repair_factor": 0.5,
                                                                 "section.front_slope": 2.2})
        self.assertIn("price", self.check_break_evens(["cases/case-b.yaml", other], *QUICK,
                                                      "--set", "economy.formulation=rebuild"))

    def test_a_table_of_prices_is_scaled_as_a_whole(self):
        def priced(factor):
            return self.rock(name="Table", costs__price_by_mass={"armour": [{"mass": 4, "price": 70 * factor},
                                                                            {"mass": 25, "price": 150 * factor}]})

        lives = ["--lives", 8192, "--points", 4]
        found = self.bwopt("compare", priced(1), SHIPPED[0], *lives)
        even = found["break_even"][0]
        self.assertEqual((even["variable"], even["key"], even["winner"]), ("price_factor", None, "Table"))
        self.assertAlmostEqual(total(self.bwopt("optimise", priced(even["value"]), *lives)) / total(found["alternatives"][1]), 1,
                               delta=5e-4)

    def test_so_is_a_price_that_a_reach_gives_since_no_key_would_set_it(self):
        def priced(factor):
            return self.rock(name="Own", costs__unit_prices__armour=80 * factor,
                             reaches=halves({"costs.unit_prices.armour": 80 * factor}, {}))

        found = self.bwopt("compare", priced(1), SHIPPED[0], *BRIEF)
        even = found["break_even"][0]
        self.assertEqual((even["variable"], even["key"], even["winner"]), ("price_factor", None, "Own"))
        self.assertAlmostEqual(total(self.bwopt("optimise", priced(even["value"]), *BRIEF)) / total(found["alternatives"][1]), 1,
                               delta=1e-8)

    def test_priced_options_and_reaches_can_be_compared(self):
        options = "cases/schiereck-revetment.yaml"
        found = self.bwopt("compare", options, options, *BRIEF)
        self.assertEqual({even["variable"] for even in found["break_even"]}, {"interest_rate"})
        self.assertEqual(found["alternatives"][0]["quantities"], {})
        found = self.bwopt("compare", SHIPPED[0], self.rock(name="Halves", reaches=halves({}, {})), *BRIEF)
        self.assertNotIn("like for like", " ".join(found["warnings"]))
        self.assertEqual(len(list((self.folder / "out").glob("alternative-2-*.svg"))), 2)

    def test_totals_within_their_error_are_said_to_be(self):
        close = self.rock(name="Close", costs__unit_prices__core=18.001)
        found = self.bwopt("compare", SHIPPED[0], close, SHIPPED[1], *QUICK)
        self.assertEqual([alternative["within_error"] for alternative in found["alternatives"]], [False, True, False])
        self.assertEqual(sum("within their error" in warning for warning in found["warnings"]), 1)
        self.assertIn("Too close to call", (self.folder / "out/report.html").read_text())

    def test_another_economy_is_refused(self):
        for key, value in (("currency", "USD"), ("currency", None), ("economy.service_life", 60), ("economy.interest_rate", 0.05),
                           ("economy.formulation", "rebuild")):
            status, errors = self.refused(SHIPPED[0], self.variant(SHIPPED[0], "other.yaml", {key: value}),
                                          "--set", "site.sea_level_rise=0")
            self.assertEqual(status, 2)
            self.assertRegex(errors, rf"^other.yaml(:1)?: {key} is .* cases/deep-rock.yaml")

    def test_other_terms_are_warned_of(self):
        for key, value, words in (("site.depth", 15, "site.depth"), ("site.waves.scale", 0.8, "site.waves"),
                                  ("site.tide", None, "site.tide"), ("section.length", 700, "800 and 700 m"),
                                  ("reaches", [{"name": "all", "site.depth": 15}], "their site"),
                                  ("costs.downtime.per_day", 1, "downtime"), ("overtopping", None, "overtopping.tolerable"),
                                  ("design.max_lifetime_failure", 0.2, "safety limits"), ("costs.carbon.price", 80, "carbon"),
                                  ("costs.decommission_fraction", 0.3, "costs.decommission_fraction"),
                                  ("reaches", halves({}, {"overtopping.tolerable": 500}), "overtopping.tolerable"),
                                  ("reaches", halves({}, {"site.tide": 0}), "site.tide"),
                                  ("reaches", halves({"site.depth": 14}, {"site.depth": 18}), "site.depth")):
            with self.subTest(key):
                other = self.variant(SHIPPED[0], "other.yaml", {key: value})
                warnings = self.bwopt("compare", SHIPPED[0], other, *BRIEF)["warnings"]
                unlike = [text for text in warnings if "like for like" in text]
                self.assertEqual(len(unlike), 1, unlike)
                self.assertIn(words, unlike[0])

    def test_the_same_terms_are_alike_wherever_they_are_written(self):
        strict = {"overtopping.tolerable": 5, "site.depth": 14}
        usual = {"overtopping.tolerable": 50, "site.depth": 16}
        one = self.rock("one.yaml", reaches=halves(strict, {}), costs__decommission_fraction=0.2)
        two = self.rock(reaches=halves(usual, {}), overtopping__tolerable=5, site__depth=14, costs__decommission_fraction=0.4)
        self.assertNotIn("like for like", " ".join(self.bwopt("compare", one, two, *BRIEF)["warnings"]))

    def test_equal_names_become_unique(self):
        found = self.bwopt("compare", SHIPPED[0], self.rock(), SHIPPED[0], *BRIEF)
        self.assertEqual([alternative["name"] for alternative in found["alternatives"]],
                         ["Rock (deep-rock.yaml) (1)", "Rock (other.yaml)", "Rock (deep-rock.yaml) (3)"])

    def test_a_name_stays_text(self):
        name = '=<script>"a"\t& b'
        self.bwopt("compare", SHIPPED[0], self.rock(name=name), *BRIEF)
        page = (self.folder / "out/report.html").read_text()
        self.assertNotIn("<script", page)
        self.assertIn(html.escape(name.replace("\t", " ")), page)
        self.assertIn("'=<script>", (self.folder / "out/compare.csv").read_text())
        for picture in (self.folder / "out").glob("*.svg"):
            ElementTree.parse(picture)

    def test_each_alternative_with_no_answer_is_named(self):
        light = [self.rock(f"{name}.yaml", name=name, design__range=[2, 4]) for name in ("Light", "Lighter")]
        status, errors = self.refused(light[0], SHIPPED[0], light[1], *QUICK, "--set", "design.max_lifetime_failure=0.05")
        self.assertEqual(status, 1)
        self.assertEqual([line.split(" has no answer")[0] for line in errors.splitlines() if "has no answer" in line],
                         ["Light.yaml: the alternative Light", "Lighter.yaml: the alternative Lighter"])

    def test_bad_input_names_its_case(self):
        self.assertEqual(self.refused(SHIPPED[0]), (2, "compare needs from 2 to 12 cases, but has 1\n"))
        self.assertEqual(self.refused(*[SHIPPED[0]] * 13)[0], 2)
        status, errors = self.refused("missing.yaml", SHIPPED[0], SHIPPED[2], "--set", "caisson.density=2.2")
        self.assertEqual(status, 2)
        self.assertIn("missing.yaml", errors)
        self.assertIn("cases/deep-rock.yaml: --set", errors)
        self.assertNotIn("deep-caisson", errors)


unittest.main()
