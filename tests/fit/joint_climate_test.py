"""The joint climate of records whose truth is known, and against NumPy and SciPy on the same peaks."""

import unittest

import hindcast
import numpy as np
import yaml
from harness import Case
from hindcast import write_csv
from scipy import special, stats

SEA = hindcast.sea(12, step_h=2)
SHORT = hindcast.sea(3, step_h=3, seed=2)


class Joint(Case):
    def fit(self, sea, columns, *options, preamble=""):
        write_csv(self.folder / "sea.csv", {"time": sea.stamps(), "Hs (m)": sea.hs} | columns, preamble)
        return self.bwopt("fit", "sea.csv", "--threshold", "3", "--resamples", "0", *options)

    def warned(self, result, words):
        return any(words in warning for warning in result["warnings"])

    def share_near(self, result, bearing):
        return sum(s["share"] for s in result["sectors"] if abs((s["direction"] - bearing + 180) % 360 - 180) < 10)

    def test_the_truth_is_found(self):
        level = (hindcast.DATUM + SEA.tide + SEA.surge).round(3)
        result = self.fit(SEA, {"Tz (s)": SEA.tm, "Dir (from)": SEA.direction, "Water level (m)": level})
        hs, n = SEA.hs[SEA.peaks], SEA.peaks.size
        self.assertEqual(result["storms"], n)

        line, period = stats.linregress(np.log(hs), np.log(SEA.tm[SEA.peaks])), result["period"]
        self.assertAlmostEqual(period["exponent"], line.slope, 5)
        self.assertAlmostEqual(period["exponent_standard_error"], line.stderr, 5)
        self.assertAlmostEqual(period["exponent"], hindcast.EXPONENT, delta=3 * line.stderr)
        self.assertAlmostEqual(np.log(period["factor"] / hindcast.FACTOR), 0, delta=3 * line.intercept_stderr)
        self.assertAlmostEqual(period["cov"], hindcast.COV, delta=3 * hindcast.COV / np.sqrt(2 * n))

        self.assertAlmostEqual(
            result["surge"]["per_height"], hindcast.PER_HEIGHT, delta=3 * hindcast.SURGE_SD / np.linalg.norm(hs)
        )
        self.assertAlmostEqual(result["surge"]["sd"], hindcast.SURGE_SD, delta=3 * hindcast.SURGE_SD / np.sqrt(2 * n))
        self.assertAlmostEqual(result["tide"]["still_water"], hindcast.DATUM, delta=0.005)
        np.testing.assert_allclose(result["everyday"]["tide"], np.quantile(SEA.tide, (np.arange(20) + 0.5) / 20), atol=0.01)
        self.assertTrue(self.warned(result, "site.tide"))

        hours = hindcast.WIDTH_H * np.sqrt(2 * np.pi / 10)  # the integral of the bell's tenth power
        self.assertAlmostEqual(result["storm_duration"]["hours"], hours, delta=0.01)
        self.assertAlmostEqual(result["waves_per_storm"]["mean"] / np.mean(hours * 3600 / SEA.tm[SEA.peaks]), 1, delta=0.002)

        self.assertEqual(len(result["sectors"]), 2)  # those on either side of north are one
        self.assertAlmostEqual(self.share_near(result, 0), np.mean(abs(SEA.direction[SEA.peaks] - 240) > 30), 9)

    def test_heights_that_differ_by_sector(self):
        """For exponential peaks, the log-odds of two sectors are exactly linear in the height."""
        random, n = np.random.default_rng(5), 10000
        west = random.random(n) < 0.6
        hs = (3.001 + random.exponential(np.where(west, 1.1, 0.4))).round(3)
        write_csv(self.folder / "peaks.csv", {"Hs": hs, "Dir": 240 * west})
        sectors = self.bwopt("fit", "peaks.csv", "--years", "1000", "--threshold", "3", "--resamples", "0")["sectors"]
        design, chance = (
            np.stack([np.ones(n), hs]),
            special.expit(np.log(0.6 / 1.1 / (0.4 / 0.4)) + (hs - 3) * (1 / 0.4 - 1 / 1.1)),
        )
        error = np.sqrt(np.linalg.inv(design * chance * (1 - chance) @ design.T)[1, 1])
        self.assertAlmostEqual(sectors[1]["slope"] - sectors[0]["slope"], 1 / 0.4 - 1 / 1.1, delta=3 * error)
        for sector, (_, share, scale) in zip(sectors, hindcast.SECTORS):
            self.assertAlmostEqual(sector["return_values"]["10"] / (3 + scale * np.log(100 * share)), 1, delta=0.05)

    def test_the_sectors_rates_add_up_to_the_climates(self):
        result = self.fit(SEA, {"Dir": SEA.direction})
        climate, sectors = result["climate"], result["sectors"]
        peaks = stats.weibull_min(climate["shape"], climate["threshold"], climate["scale"])
        for sector in sectors:

            def share(h, own=sector):
                return 1 / sum(np.exp(s["intercept"] - own["intercept"] + (s["slope"] - own["slope"]) * h) for s in sectors)

            self.assertAlmostEqual(
                100 * climate["rate"] * peaks.expect(share, lb=sector["return_values"]["100"], ub=60), 1, delta=0.005
            )

    def test_sectors_of_like_heights_get_no_slopes(self):
        result = self.fit(SEA, {"Dir": np.random.default_rng(1).uniform(0, 360, SEA.hs.size).round()}, "--sectors", "8")
        self.assertEqual([sorted({"slope", "intercept"} & set(s)) for s in result["sectors"]], [[]] * 8)

    def test_everyday_gives_the_days_of_the_record(self):
        direction = np.where(np.arange(SEA.hs.size) % 3, SEA.direction, 999)
        states = self.fit(SEA, {"Tm02": SEA.tm, "MWD": direction, "Surge": SEA.surge})["everyday"]["states"]
        self.assertLess(len(states), 250)
        for height in (0, 1, 2.5, 4):
            self.assertAlmostEqual(sum(s["share"] for s in states if s["lower"] >= height), np.mean(SEA.hs > height), 9)
        self.assertAlmostEqual(sum(s["share"] * s["period"] for s in states), SEA.tm.mean(), delta=0.01)
        self.assertAlmostEqual(sum(s["share"] * s["surge"] for s in states), SEA.surge.mean(), delta=0.001)
        west = sum(s["share"] for s in states if s["lower"] >= 2 and 225 <= s["direction"] < 255)
        self.assertAlmostEqual(west / np.mean((SEA.hs > 2) & (abs(SEA.direction - 240) < 15)), 1, delta=0.02)

    def test_the_file_holds_keys_of_a_site(self):
        result = self.fit(SHORT, {"Tz": SHORT.tm, "Dir": SHORT.direction, "Surge (m)": SHORT.surge})
        site = yaml.safe_load((self.folder / "out/joint-climate.yaml").read_text())
        self.assertEqual(list(site), ["format", "waves", "period", "sectors", "surge", "waves_per_storm", "everyday"])
        self.assertEqual({"format": 1} | site["waves"], yaml.safe_load((self.folder / "out/climate.yaml").read_text()))
        self.assertEqual((list(site["period"]), list(site["surge"])), (["factor", "exponent", "cov"], ["per_height", "sd"]))
        self.assertAlmostEqual(site["period"]["factor"], result["period"]["factor"], 4)
        self.assertAlmostEqual(sum(state["share"] for state in site["everyday"]["states"]), 1, 5)
        page = (self.folder / "out/report.html").read_text()
        for picture in ("Wave rose", "mean period against the height", "return values of each sector"):
            self.assertIn(picture, page)
        self.assertNotRegex(page, r"\bnan\b")
        case = yaml.safe_load((self.folder / "cases/harbour-study.yaml").read_text())
        case["site"] |= {key: site[key] for key in ("waves", "period", "surge", "waves_per_storm")}
        (self.folder / "case.yaml").write_text(yaml.safe_dump(case))
        self.bwopt("evaluate", "case.yaml", "--mass", "20", "--lives", "200", out="study")

    def test_every_period_becomes_tm02(self):
        expected = self.fit(SHORT, {"Tz": SHORT.tm})["period"]["factor"]
        for name, ratio, options in (
            ("Tp (s)", 1.2, ""),
            ("Peak wave period", 1.2, ""),
            ("DPD", 1.2, ""),
            ('"Tm-1,0"', 1.2 / 1.1, ""),
            ("mwp", 1.2 / 1.1, ""),
            ("Te", 1.2 / 1.1, ""),
            ("VTM10", 1.2 / 1.1, ""),
            ("Tm01", 1.073, ""),
            ("T1/3", 1.2 / 1.05, ""),
            ("Tm", 1, ""),
            ("Period", 1.2, "--period-kind tp"),
            ("foo", 1.2, "--period-column foo --period-kind tp"),
        ):
            with self.subTest(name):
                result = self.fit(SHORT, {name: SHORT.tm * ratio}, *options.split())
                self.assertAlmostEqual(result["period"]["factor"], expected, 4)
                self.assertFalse(self.warned(result, "--period-kind"))
        self.assertTrue(self.warned(self.fit(SHORT, {"Period (s)": SHORT.tm}), "--period-kind"))
        both = self.fit(SHORT, {"Tp": 1.4 * SHORT.tm, "Swell period": 2 * SHORT.tm, "Tz": SHORT.tm})
        self.assertAlmostEqual(both["period"]["factor"], expected, 6)
        empty = self.fit(SHORT, {"DPD": 1.2 * SHORT.tm, "APD": np.full(SHORT.hs.size, 99.0)})
        self.assertAlmostEqual(empty["period"]["factor"], expected, 4)
        self.assertNotIn("period", self.fit(SHORT, {"Tz": SHORT.tm}, "--period-column", "none"))

    def test_the_file_carries_the_peak_periods_ratio(self):
        for ratio, expected in ((1.35, 1.35), (2.3, 2), (np.nan, None)):
            result = self.fit(SHORT, {"Tp": ratio * SHORT.tm, "Tz": SHORT.tm})
            site = yaml.safe_load((self.folder / "out/joint-climate.yaml").read_text())
            self.assertEqual(site.get("peak_period_ratio"), expected)
            self.assertEqual(self.warned(result, "times the mean period"), ratio > 2)

    def test_every_direction_becomes_where_waves_come_from(self):
        d = SHORT.direction
        expected = np.mean(abs(d[SHORT.peaks] - 240) < 30)
        compass = np.array("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split())[((d + 11.25) // 22.5).astype(int) % 16]
        for name, values, options, preamble, assumed in (
            ("Dir", d, "", "", True),
            ("Direction (deg from north)", d, "", "", True),
            ("VMDR", d, "", "", False),
            ("Dir", (d + 180) % 360 - 180, "", "", True),
            ("Wave direction (rad)", np.radians(d), "", "", True),
            ("Dir", (d + 180) % 360, "--directions to", "", False),
            ("Dir (going to)", (d + 180) % 360, "", "", False),
            ("Dir", (d + 180) % 360, "", "# Directions are those towards which waves travel\n", False),
            ("Dir", (270 - d) % 360, "--directions cartesian", "", False),
            ("Direction", compass, "--sectors 4", "", True),
        ):
            with self.subTest(name=name, options=options):
                result = self.fit(SHORT, {"WDIR": (d + 90) % 360, name: values}, *options.split(), preamble=preamble)
                self.assertAlmostEqual(self.share_near(result, 240), expected, 9)
                self.assertEqual(self.warned(result, "--directions to"), assumed)
        self.assertNotIn("sectors", self.fit(SHORT, {"Wind speed": d, "Dir": d}))

    def test_codes_are_missing_column_by_column(self):
        lacking = SHORT.peaks[::2]
        for code in (99, 999, 9999, -999, ""):
            columns = {
                name: values.astype(object)
                for name, values in (("Tz", SHORT.tm), ("Dir", SHORT.direction), ("Surge", SHORT.surge))
            }
            for values in columns.values():
                values[lacking] = values[:400] = code
            result = self.fit(SHORT, columns)
            kept = np.sum(SHORT.peaks[1::2] >= 400)
            self.assertEqual((result["storms"], result["record"]["valid"]), (SHORT.peaks.size, SHORT.hs.size))
            self.assertEqual(
                [result["period"]["storms"], result["surge"]["storms"], sum(s["storms"] for s in result["sectors"])], [kept] * 3
            )
        bearings = np.random.default_rng(3).integers(90, 110, SHORT.hs.size)  # here 99 is one like any other
        self.assertEqual(sum(s["storms"] for s in self.fit(SHORT, {"Dir": bearings})["sectors"]), SHORT.peaks.size)

    def test_levels_in_other_units(self):
        hs = SHORT.hs[SHORT.peaks]
        expected = hs @ SHORT.surge[SHORT.peaks] / (hs @ hs)
        for columns, options in (
            ({"Surge (cm)": 100 * SHORT.surge}, ""),
            ({"Residual": 100 * SHORT.surge}, "--level-unit cm"),
            ({"WL (ft)": SHORT.surge / 0.3048}, "--level-kind surge"),
        ):
            self.assertAlmostEqual(self.fit(SHORT, columns, *options.split())["surge"]["per_height"], expected, 6)
        self.assertTrue(self.warned(self.fit(SHORT, {"Water level": 100 * SHORT.tide}), "--level-unit"))
        self.assertNotIn("surge", self.fit(SHORT, {"Predicted tide": SHORT.tide}))

    def test_negative_levels_as_spreadsheets_write_them(self):
        expected = self.fit(SHORT, {"Level": SHORT.tide}, "--level-column", "Level")["tide"]
        for form in ("({})", "{}-"):
            cells = [form.format(-level) if level < 0 else level for level in SHORT.tide]
            self.assertEqual(self.fit(SHORT, {"Water level": cells})["tide"], expected)

    def test_order_and_repeats_change_nothing(self):
        columns = {"Tz": SHORT.tm, "Dir": SHORT.direction}
        expected = self.fit(SHORT, columns)
        header, *rows = (self.folder / "sea.csv").read_text().splitlines()
        (self.folder / "sea.csv").write_text("\n".join([header, *np.random.default_rng(4).permutation(rows + rows[:500])]))
        result = self.bwopt("fit", "sea.csv", "--threshold", "3", "--resamples", "0")
        for key in ("period", "sectors", "waves_per_storm", "everyday"):
            self.assertEqual(result[key], expected[key])

    def test_a_list_of_peaks(self):
        write_csv(self.folder / "peaks.csv", {"Hs": SEA.hs[SEA.peaks], "Tz": SEA.tm[SEA.peaks], "Dir": SEA.direction[SEA.peaks]})
        result = self.bwopt("fit", "peaks.csv", "--years", "12", "--threshold", "3", "--resamples", "0")
        self.assertAlmostEqual(
            result["period"]["exponent"], np.polyfit(np.log(SEA.hs[SEA.peaks]), np.log(SEA.tm[SEA.peaks]), 1)[0], 5
        )
        self.assertEqual({"everyday", "waves_per_storm"} & set(result), set())


if __name__ == "__main__":
    unittest.main()
