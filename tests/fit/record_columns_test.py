"""Records with several columns for one quantity, with flags as bits, and with faulty sensors."""

import unittest

import hindcast
import numpy as np
from harness import Case
from hindcast import HS, write_csv, write_netcdf

SEA = hindcast.sea(2)
N = SEA.hs.size
EARLY = np.arange(N) < N // 2
LEVEL = (hindcast.DATUM + SEA.tide + SEA.surge).round(3)
PEAK = SEA.peaks[np.argmax(SEA.hs[SEA.peaks])]
HOURS = np.arange(N) - PEAK
WEST = np.mean(abs(SEA.direction[SEA.peaks] - 240) < 30)


def only(where, values):
    return np.where(where, values, np.nan)


def changed(values, where, to):
    values = values.copy()
    values[where] = to
    return values


class Columns(Case):
    def write(self, name, columns, rows=slice(None)):
        """A column of a NetCDF file may be (values, attributes)."""
        if name.endswith(".csv"):
            columns = {"time": np.array(SEA.stamps())} | columns
            write_csv(self.folder / name, {key: values[rows] for key, values in columns.items()})
            return name
        columns = {"time": (SEA.count("1980-01-01"), {"units": "hours since 1980-01-01"})} | columns
        pairs = {key: one if isinstance(one, tuple) else (one, {}) for key, one in columns.items()}
        write_netcdf(self.folder / name, {key: ("time", values[rows], about) for key, (values, about) in pairs.items()})
        return name

    def fit(self, *words):
        result = self.bwopt("fit", *words, "--threshold", "3", "--resamples", "0")
        self.warnings = " ".join(result["warnings"])
        return result

    def beside_hs(self, columns, *options, rows=slice(None)):
        return self.fit(self.write("sea.csv", {"Hsig": SEA.hs} | columns, rows), *options)

    def assert_period(self, result, lacking=()):
        peaks = np.setdiff1d(SEA.peaks, lacking)
        slope, intercept = np.polyfit(np.log(SEA.hs[peaks]), np.log(SEA.tm[peaks]), 1)
        scatter = np.sum((np.log(SEA.tm[peaks]) - intercept - slope * np.log(SEA.hs[peaks])) ** 2) / (peaks.size - 2)
        self.assertEqual(result["period"]["storms"], peaks.size)
        self.assertAlmostEqual(result["period"]["factor"], np.exp(intercept + scatter / 2), 4)

    def assert_surge(self, result, surge=SEA.surge, lacking=()):
        peaks = np.setdiff1d(SEA.peaks, lacking)
        hs, surge = SEA.hs[peaks], surge[peaks]
        slope = hs @ surge / (hs @ hs)
        self.assertEqual(result["surge"]["storms"], peaks.size)
        self.assertAlmostEqual(result["surge"]["per_height"], slope, delta=0.003)
        self.assertAlmostEqual(result["surge"]["sd"], np.linalg.norm(surge - slope * hs) / np.sqrt(peaks.size - 1), delta=0.01)

    def assert_west(self, result):
        self.assertEqual(sum(s["storms"] for s in result["sectors"]), SEA.peaks.size)
        self.assertAlmostEqual(sum(s["share"] for s in result["sectors"] if abs(s["direction"] - 240) < 30), WEST)


class Several(Columns):
    def test_each_quantity_comes_from_the_column_that_has_values(self):
        for first in (EARLY, ~EARLY, np.arange(N) < 200, np.arange(N) % 5 > 0):
            columns = {}
            for names, values, factor in (
                ("Hm0 H13", SEA.hs, 1),
                ("Tm02 Tm01", SEA.tm, 1.073),
                ("MWD Dp", SEA.direction, 1),
                ("WL SLEV", LEVEL, 1),
            ):
                columns |= dict(zip(names.split(), (only(first, values), only(~first, factor * values))))
            for kind in ("csv", "nc"):
                for parts in ([slice(None)], [EARLY, ~EARLY]):
                    with self.subTest(kind=kind, first=first.sum(), files=len(parts)):
                        result = self.fit(*(self.write(f"{i}.{kind}", columns, rows) for i, rows in enumerate(parts)))
                        self.assertEqual((result["record"]["valid"], result["record"]["max"]), (N, SEA.hs.max()))
                        self.assert_period(result)
                        self.assert_west(result)
                        self.assert_surge(result)

    def test_an_empty_height_of_an_equal_name(self):
        empty = np.full(N, np.nan)
        for name in (
            self.write("sea.nc", {"a": (empty, {"standard_name": HS}), "b": (SEA.hs, {"standard_name": HS})}),
            self.write("sea.csv", {"Hs A": empty, "Hs B": SEA.hs}),
            self.write("zeros.csv", {"Hm0": 0 * SEA.hs, "H13": SEA.hs}),
        ):
            record = self.fit(name)["record"]
            self.assertEqual((record["valid"], record["max"]), (N, SEA.hs.max()))

    def test_a_second_height_has_its_own_unit_and_flag(self):
        bad = np.arange(N) == N - 5
        columns = {"Hm0": only(EARLY, SEA.hs), "Hm0_QC": np.where(EARLY, 1, 9), "H13 (cm)": 100 * changed(SEA.hs, bad, 19)}
        record = self.fit(self.write("sea.csv", columns | {"H13_flag": 1 * bad}))["record"]
        self.assertEqual((record["valid"], record["max"]), (N - 1, SEA.hs.max()))

    def test_another_sea_fills_no_gaps(self):
        most = np.arange(N) % 10 > 0
        name = self.write("sea.csv", {"Hm0": only(most, SEA.hs), "Hs offshore": 2 * SEA.hs})
        self.assertEqual(self.fit(name)["record"]["valid"], most.sum())
        name = self.write("sea.csv", {"Hm0": only(most, SEA.hs), "H13": SEA.hs})
        self.assertEqual(self.fit(name, "--column", "Hm0")["record"]["valid"], most.sum())

    def test_a_predicted_tide_fills_no_gaps(self):
        columns = {"Hs": SEA.hs, "Water level": only(EARLY, LEVEL), "Predicted tide": hindcast.DATUM + SEA.tide}
        for parts in ([slice(None)], [~EARLY, EARLY]):
            result = self.fit(*(self.write(f"{i}.csv", columns, rows) for i, rows in enumerate(parts)))
            self.assert_surge(result, lacking=np.flatnonzero(~EARLY))

    def test_a_level_gives_the_surge_where_none_is_stated(self):
        self.assert_surge(self.beside_hs({"Surge": only(EARLY, SEA.surge), "Water level": only(~EARLY, LEVEL)}))

    def test_tp_stands_in_by_the_records_own_ratio(self):
        result = self.beside_hs({"Tz": only(EARLY, SEA.tm), "Tp": 1.35 * SEA.tm})
        self.assert_period(result)
        self.assertAlmostEqual(result["period"]["peak_period_ratio"], 1.35, 5)
        for options in ("--period-column Period", "--period-kind tm02"):
            result = self.beside_hs({"Period": SEA.tm, "Tp": 1.35 * SEA.tm}, *options.split())
            self.assert_period(result)
            self.assertAlmostEqual(result["period"]["peak_period_ratio"], 1.35, 5)


class Names(Columns):
    def test_the_mean_direction_comes_before_the_peaks(self):
        peaks = ("THETAP", "th1p", "Dir_Tp", "Peak wave direction", "Dir")
        for peak, mean in zip(peaks, ("THETAM", "th1m", "Dir", "DirM", "Mean dir")):
            with self.subTest(peak):
                self.assert_west(self.beside_hs({peak: (SEA.direction + 40) % 360, mean: SEA.direction}))

    def test_wdir_is_the_waves_where_there_is_no_wind(self):
        for name in ("WDIR_BUOY (deg TN)", "WDIR", "WvDir", "WAVDIR"):
            self.assert_west(self.beside_hs({name: SEA.direction}))
        self.assert_west(self.beside_hs({"WDIR": SEA.direction, "Wind speed": SEA.tm, "Wind direction": SEA.tm}))
        self.assertNotIn("sectors", self.fit(self.write("sea.csv", {"WDIR": SEA.direction, "WVHT": SEA.hs})))
        self.assertNotIn("sectors", self.beside_hs({"WDIR": SEA.direction, "WSPD": SEA.tm}))
        self.assertIn("from WDIR.", self.warnings)

    def test_what_may_be_wanted_is_named(self):
        for name in ("Approach (deg)", "Swell direction", "Tchar (s)", "Gauge 2", "Z (m)", "XYZ"):
            result = self.beside_hs({name: SEA.tm})
            self.assertIn(f"from {name}.", self.warnings)
            self.assertEqual(result["record"]["files"][0]["unused"], name)
        self.beside_hs({"SST (deg C)": SEA.tm, "Wind direction": SEA.tm, "Wind (m/s)": SEA.tm, "Hmax (m)": SEA.tm})
        self.assertNotIn("Nothing is taken", self.warnings)
        self.beside_hs({"Dir A": SEA.direction, "Dir B": (SEA.direction + 90) % 360})
        self.assertIn("not Dir B", self.warnings)


class Bits(Columns):
    def test_masks(self):
        for kind, attributes, good, bad in (
            ("i1", {"flag_masks": [1, 2, 4], "flag_meanings": "spike interpolated out_of_range"}, (0, 2), (1, 3, 6)),
            ("i1", {"flag_masks": [1, -128], "flag_meanings": "good spike"}, (0, 1), (-128, -128, -128)),
            ("u1", {"flag_masks": "1b, 2b"}, (0,), (1, 2, 3)),
            ("i4", {"flag_masks": [2**i for i in range(20)], "flag_meanings": "fault " * 20}, (0,), (2**19, 5, 1)),
            (
                "i2",
                {
                    "flag_masks": [1, 1, 12, 12, 12],
                    "flag_values": [0, 1, 4, 8, 12],
                    "flag_meanings": "no_spike spike good interpolated bad",
                },
                (0, 4, 8),
                (5, 12, 1),
            ),
            ("i1", {"flag_masks": [1, 1], "flag_values": [0, 1], "flag_meanings": "not_valid valid"}, (1, 3), (0, 2, 0)),
        ):
            with self.subTest(attributes):
                flags = changed(np.resize(np.array(good, kind), N), SEA.peaks[:3], bad)
                about = {"ancillary_variables": "bits"}
                record = self.fit(self.write("sea.nc", {"hs": (SEA.hs, about), "bits": (flags, attributes)}))["record"]
                self.assertEqual((record["valid"], record["left_out"]["flagged"]), (N - 3, 3))
                columns = {"tz": (SEA.tm, about), "dir": (SEA.direction, about), "surge": (SEA.surge, about)}
                result = self.fit(self.write("sea.nc", {"hs": SEA.hs, "bits": (flags, attributes)} | columns))
                self.assert_period(result, SEA.peaks[:3])
                self.assert_surge(result, lacking=SEA.peaks[:3])
                self.assertEqual(sum(s["storms"] for s in result["sectors"]), SEA.peaks.size - 3)

    def test_a_column_that_its_flag_empties_is_named(self):
        self.fit(self.write("sea.nc", {"hs": SEA.hs, "tz": SEA.tm, "tz_qc": (np.ones(N, "i1"), {"flag_masks": [1, 2]})}))
        self.assertIn("Most values of tz", self.warnings)


class Sensors(Columns):
    def test_a_level_that_spikes_or_sticks(self):
        for name, values in (("Water level", LEVEL), ("Surge", SEA.surge)):
            for first, length, value in (
                (PEAK, 1, 10),
                (PEAK, 1, values[PEAK] - 1.5),
                (PEAK - 1, 4, 8),
                (PEAK - 10, 20, 9 + np.arange(20) / 20),
                (PEAK - 96, 192, values[PEAK - 96]),
                (PEAK - 15, 30, 0),
            ):
                with self.subTest(name=name, length=length):
                    result = self.beside_hs({name: changed(values, slice(first, first + length), value)})
                    self.assert_surge(result, lacking=PEAK)
                    self.assertIn(f"so {length} of its values", self.warnings)

    def test_a_spike_in_a_level_of_every_third_hour(self):
        result = self.beside_hs({"Water level": changed(LEVEL + 2 * SEA.tide, PEAK, 10)}, rows=HOURS % 3 == 0)
        self.assertAlmostEqual(result["surge"]["sd"] / hindcast.SURGE_SD, 1, delta=3 / np.sqrt(2 * SEA.peaks.size))
        self.assertIn("so 1 of its values", self.warnings)

    def test_true_surges_are_kept(self):
        for height, hours in ((3, 1.5), (2, 4), (6, 5), (-1.5, 3)):
            surge = SEA.surge + height * np.exp(-0.5 * (HOURS / hours) ** 2)
            for column in ({"Surge": surge}, {"Water level": hindcast.DATUM + SEA.tide + surge}):
                self.assert_surge(self.beside_hs(column), surge)
                self.beside_hs(column, rows=HOURS % 6 == 0)
                self.assertNotIn("of its values", self.warnings)

    def test_a_period_or_a_direction_that_spikes_or_sticks(self):
        for where, period, turn in ((PEAK, 25, 180), (PEAK, 2, 90), (abs(HOURS) < 96, 5, 100)):
            direction = changed(SEA.direction, where, (SEA.direction[PEAK] + turn) % 360)
            result = self.beside_hs({"Tz": changed(SEA.tm, where, period), "Dir": direction})
            self.assert_period(result, PEAK)
            self.assertEqual([len(result["sectors"]), sum(s["storms"] for s in result["sectors"])], [2, SEA.peaks.size - 1])

    def test_coarse_values_are_kept(self):
        slow = np.sin(HOURS / 300) + 0.5 * np.sin(HOURS / 77)
        self.beside_hs(
            {
                "Tp": (9 + 2 * slow).round(),
                "Dir": 22.5 * (slow.round() % 16),
                "Surge": (0.1 * slow).round(1),
                "Water level": (0.08 * SEA.tide + 0.1 * slow).round(1),
            }
        )
        self.assertNotIn("of its values", self.warnings)


if __name__ == "__main__":
    unittest.main()
