"""`site.climate: FILE` stands for the file's keys, and the case's own keys override them."""

import json
import subprocess
import unittest

import yaml
from harness import BWOPT, Case

CLIMATE = """\
waves: {dist: exponential, rate: 3, threshold: 3, scale: 0.6}
period: {factor: 4, exponent: 0.5, cov: 0.05}
sectors: [{direction: 355, share: 0.4}, {direction: 240, share: 0.6}]
surge: {per_height: 0.05, sd: 0.1}
waves_per_storm: {dist: lognormal, mean: 2000, cov: 0.3, per: storm}
everyday:
  tide: [-1, 0, 1]
  states: [{height: 1, share: 0.9, direction: 0}, {height: 3.5, share: 0.1, direction: 240}]
"""
REST = """\
format: 1
armour: {formula: vdm-cubes, density: 2.4, relative_density: 1.34}
damage: {accumulation: none}
section: {length: 100, front_slope: 2, crest_level: 4}
overtopping: {tolerable: 1}
costs: {unit_prices: {armour: 130, filter1: 50, filter2: 40, core: 22}, repair_factor: 2, downtime: {per_day: 1000}}
economy: {interest_rate: 4%, service_life: 10}
design: {variable: mass, range: [5, 60]}
risk: {lives: 100}
"""
QUICK = ("--lives", "200", "--points", "4")


class JointClimate(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "site").mkdir()
        (self.folder / "site/joint.yaml").write_text("format: 1\n" + CLIMATE)
        self.write()

    def write(self, **site):
        site = {key: value for key, value in ({"depth": 20, "climate": "joint.yaml"} | site).items() if value is not None}
        (self.folder / "site/case.yaml").write_text(REST + yaml.safe_dump({"site": site}))

    def optimise(self, *settings, case="site/case.yaml", out="out"):
        result = self.bwopt("optimise", case, *QUICK, *(word for one in settings for word in ("--set", one)), out=out)
        self.site = json.loads((self.folder / out / "summary.json").read_text())["case"]["site"]
        self.overridden = [text.split(" overrides")[0].split()[-1] for text in result["warnings"] if " overrides " in text]
        return result["optimum"]

    def refusal(self, *words):
        done = subprocess.run([BWOPT, "optimise", "site/case.yaml", *words], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        return done.stderr

    def test_the_file_is_the_same_as_its_keys(self):
        named = self.optimise()
        self.write(climate=None, **yaml.safe_load(CLIMATE))
        self.assertEqual(self.optimise(), named)

    def test_a_summary_needs_no_file(self):
        first = self.optimise("section.facing=300", "transmission.tolerable=0.5")
        (self.folder / "site/joint.yaml").unlink()
        self.assertEqual(self.optimise(case="out/summary.json", out="again"), first)

    def test_a_detail_is_overridden_alone(self):
        self.write(period={"cov": 0.1})
        self.optimise("site.waves.rate=5", "site.surge.sd=null", "site.sectors.1.refraction=0.5", "site.everyday.tide=null")
        self.assertEqual(self.site["period"], {"factor": 4, "exponent": 0.5, "cov": 0.1})
        self.assertEqual((self.site["waves"]["rate"], self.site["waves"]["scale"]), (5, 0.6))
        self.assertEqual(self.site["surge"], {"per_height": 0.05, "sd": 0})
        self.assertEqual([row.get("refraction") for row in self.site["sectors"]].count(0.5), 1)
        self.assertEqual(list(self.site["everyday"]), ["states"])
        self.assertEqual(self.overridden, [])

    def test_what_hides_the_fit_is_named(self):
        self.write(waves="bilbao", steepness=0.03, waves_per_storm=1000, surge={"per_height": 0})
        self.optimise()
        self.assertEqual(sorted(self.overridden), ["site.steepness", "site.surge", "site.waves", "site.waves_per_storm"])
        self.assertEqual((self.site["steepness"], self.site["waves_per_storm"]), (0.03, 1000))
        self.assertNotIn("factor", self.site.get("period", {}))

    def test_the_peak_periods_ratio_is_the_files_unless_it_is_stated(self):
        self.optimise(out="before")
        self.assertEqual(self.site["peak_period_ratio"], 1.2)
        (self.folder / "site/joint.yaml").write_text(CLIMATE + "peak_period_ratio: 1.35\n")
        self.optimise()
        self.assertEqual(self.site["peak_period_ratio"], 1.35)
        self.optimise("site.climate=site/joint.yaml", case="before/summary.json")
        self.assertEqual(self.site["peak_period_ratio"], 1.35)
        self.write(peak_period_ratio=1.2)
        self.optimise()
        self.assertEqual((self.site["peak_period_ratio"], self.overridden), (1.2, ["site.peak_period_ratio"]))

    def test_a_null_gives_way_to_the_file(self):
        plain = self.optimise()
        self.write(waves="bilbao", steepness=0.03)
        self.assertEqual(self.optimise("site.waves=null", "site.steepness=null"), plain)

    def test_a_summarys_defaults_do_not_hide_the_file(self):
        plain = self.optimise()
        self.write(climate=None, waves="bilbao", steepness=0.03)
        self.optimise()
        settings = ("site.waves=null", "site.steepness=null", "site.climate=site/joint.yaml")
        self.assertEqual(self.optimise(*settings, case="out/summary.json", out="again"), plain)

    def test_sectors_without_shares_give_the_refraction(self):
        rows = [{"direction": 10, "refraction": 0.5}, {"direction": 270, "refraction": 0.8}]
        self.write(
            sectors=[{"direction": 355, "share": 0.4, "refraction": 0.5}, {"direction": 240, "share": 0.6, "refraction": 0.8}]
        )
        expected = self.optimise()
        (self.folder / "site/rows.csv").write_text("Direction;Refraction\n10;0,5\n270;0,8\n")
        for site in ({"sectors": rows}, {"refraction": rows}, {"sectors": "rows.csv"}, {"refraction": "rows.csv"}):
            with self.subTest(site):
                self.write(**site)
                self.assertEqual(self.optimise(), expected)

    def test_a_sweep_varies_the_file(self):
        (self.folder / "other.yaml").write_text(CLIMATE.replace("rate: 3", "rate: 6"))
        result = self.bwopt("sweep", "site/case.yaml", "--vary", "site.climate=site/joint.yaml,other.yaml", *QUICK)
        self.assertEqual([one["set"]["site.climate"] for one in result["scenarios"]], ["site/joint.yaml", "other.yaml"])
        totals = [one["optimum"]["cost"]["total"] for one in result["scenarios"]]
        self.assertEqual(totals, [self.optimise(f"site.waves.rate={rate}")["cost"]["total"] for rate in (3, 6)])

    def test_a_file_that_has_lost_its_highest_seas_is_named(self):
        def warnings(share):
            (self.folder / "site/joint.yaml").write_text(CLIMATE.replace("share: 0.1,", f"share: {share},"))
            return " ".join(self.bwopt("optimise", "site/case.yaml", *QUICK)["warnings"])

        self.assertRegex(warnings(0.096), r"joint.yaml:\d+: .* 1.5 days a year left over")
        self.assertNotIn("left over", warnings(0.099999))
        typed = "site.everyday.states=[{height: 1, share: 0.9}, {height: 3, share: 0.092}]"
        result = self.bwopt("optimise", "site/case.yaml", *QUICK, "--set", typed)
        self.assertIn("2.9 days a year left over", " ".join(result["warnings"]))

    def test_states_in_a_table_with_units(self):
        for text in (
            "Height (cm),Share (%),Direction [deg],Surge (ft)\n100,90,0,−1\n350,10,240,2\n",
            "height,share,direction,surge\nm,%,°,m\n1,90,0,-0.3048\n3.5,10%,240,0.6096\n",
            "height,share,direction,surge\n[m],[-],,(m)\n1,0.9,0,-0.3048\n3.5,0.1,240,0.6096\n",
        ):
            with self.subTest(text):
                (self.folder / "states.csv").write_text(text, encoding="utf-8")
                self.optimise("site.everyday.states=states.csv")
                self.assertEqual(
                    self.site["everyday"]["states"],
                    [
                        {"height": 1, "share": 0.9, "direction": 0, "surge": -0.3048},
                        {"height": 3.5, "share": 0.1, "direction": 240, "surge": 0.6096},
                    ],
                )
        for key, text, cause in (
            ("everyday.states", "height,share,direction (rad)\n1,1,3\n", ':1: direction is in "rad", but must be in degrees'),
            ("everyday.states", "height,share\ns,-\n1,1\n", ':2: height is in "s", but must be in m'),
            ("refraction", "name,direction,refraction\nS,,\nN,0,1\n", ":2: site.refraction.direction is missing"),
        ):
            (self.folder / "table.csv").write_text(text)
            self.assertIn("table.csv" + cause, self.refusal("--set", f"site.{key}=table.csv"))

    def test_refusals(self):
        for text, message in (
            ("dist: exponential\nrate: 3\n", "has heights alone; give it as site.waves"),
            ("depth: 3\n", "is no joint climate"),
            (CLIMATE + "depth: 3\n", r"joint.yaml:9: depth is no key of a joint climate"),
            ("format: 99\n" + CLIMATE, "joint.yaml:1: .*format"),
            (CLIMATE.replace("0.05, sd", "much, sd"), r"joint.yaml:4: site.surge.per_height"),
            (CLIMATE.replace("share: 0.6", "share: 0.2"), r"joint.yaml:3: site.sectors has shares that add up to 0.6"),
        ):
            with self.subTest(message):
                (self.folder / "site/joint.yaml").write_text(text)
                self.assertRegex(self.refusal(), message)
        self.assertRegex(self.refusal("--set", "site.climate=absent.yaml"), "absent.yaml cannot be read")
        self.assertRegex(self.refusal("--set", "site.climate.rate=3"), "must name the joint-climate.yaml")


if __name__ == "__main__":
    unittest.main()
