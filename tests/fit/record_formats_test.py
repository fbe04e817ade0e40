"""One record as NetCDF, as a workbook, in archives and in awkward text. Other programs write the files."""

import datetime
import gzip
import subprocess
import tarfile
import unittest
import zipfile

import cftime
import hindcast
import netCDF4
import numpy as np
import openpyxl
from harness import BWOPT, Case
from hindcast import HS, write_csv, write_netcdf

SEA = hindcast.sea(1.1, step_h=3, start="2015-01-01")
N = SEA.hs.size
TIME = ("time", SEA.count("1900-01-01").astype("i4"), {"units": "hours since 1900-01-01 00:00:00.0", "calendar": "gregorian"})
PLAIN = {"time": TIME, "hs": ("time", SEA.hs, {"units": "m"})}


class Record(Case):
    def inspect(self, *words):
        result = self.bwopt("fit", *words, "--inspect")
        self.warnings = " ".join(result["warnings"])
        return result["record"]

    def assert_whole(self, *words, valid=N, factor=1.0):
        record = self.inspect(*words)
        self.assertEqual(
            (record["valid"], record["start"], record["end"], record["step_hours"]), (valid, SEA.stamps()[0], SEA.stamps()[-1], 3)
        )
        self.assertAlmostEqual(record["max"], factor * SEA.hs.max(), 5)
        return record

    def assert_refused(self, cause, *words):
        done = subprocess.run([BWOPT, "fit", *words, "--inspect"], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertIn(cause, done.stderr)

    def csv(self, columns=None, name="sea.csv", **how):
        write_csv(self.folder / name, columns or {"time": SEA.stamps(), "Hs": SEA.hs}, **how)
        return name

    def netcdf(self, variables, name="sea.nc", **how):
        write_netcdf(self.folder / name, variables, **how)
        return name


class NetCDF(Record):
    def setUp(self):
        super().setUp()
        done = subprocess.run([BWOPT, "fit", self.netcdf(PLAIN), "--inspect"], cwd=self.folder, capture_output=True, text=True)
        if "this build reads no NetCDF" in done.stderr:
            self.skipTest("built without NetCDF")

    def test_every_format_gives_what_text_gives(self):
        options = ("--threshold", "3", "--resamples", "0")
        expected = self.bwopt("fit", self.csv({"time": SEA.stamps(), "Hs": SEA.hs, "Tz": SEA.tm, "Dir": SEA.direction}), *options)
        variables = {
            "time": TIME,
            "a": ("time", SEA.hs.astype("f4"), {"standard_name": HS}),
            "b": ("time", SEA.tm, {"standard_name": "sea_surface_wave_zero_upcrossing_period"}),
            "c": ("time", (SEA.direction + 180) % 360, {"standard_name": "sea_surface_wave_to_direction"}),
            "d": ("time", 2 * SEA.hs, {"standard_name": "sea_surface_swell_wave_significant_height"}),
            "e": ("time", SEA.direction * 0, {"standard_name": "wind_from_direction"}),
        }
        for form in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4", "NETCDF4_CLASSIC"):
            (self.folder / "sea.nc.gz").write_bytes(
                gzip.compress((self.folder / self.netcdf(variables, form=form, unlimited="time")).read_bytes())
            )
            for name in ("sea.nc", "sea.nc.gz"):
                result = self.bwopt("fit", name, *options)
                self.assertEqual((result["fits"], result["period"]["factor"]), (expected["fits"], expected["period"]["factor"]))
                self.assertEqual(
                    [(s["direction"], s["share"]) for s in result["sectors"]],
                    [(s["direction"], s["share"]) for s in expected["sectors"]],
                )

    def test_packing_and_fill_values(self):
        for stored, fill, attributes in (
            (
                np.round((SEA.hs - 5) * 1000).astype("i2"),
                -32767,
                {"scale_factor": 0.001, "add_offset": 5.0, "_FillValue": np.int16(-32767)},
            ),
            (np.round(SEA.hs * 1000).astype("i2"), 20000, {"scale_factor": np.float32(0.001), "missing_value": np.int16(20000)}),
            (np.round(SEA.hs * 1000).astype("i2"), 20000, {"scale_factor": 0.001, "valid_range": np.array([0, 15000], "i2")}),
            (np.round(SEA.hs * 1000).astype("i2"), 20000, {"scale_factor": 0.001, "valid_max": 15.0}),
            (
                np.round(SEA.hs * 5000).astype("u2").view("i2"),
                -1,
                {"scale_factor": 0.0002, "_Unsigned": "true", "_FillValue": np.int16(-1)},
            ),
            (SEA.hs.astype("f4"), 9.969209968386869e36, {}),
            (SEA.hs.copy(), np.nan, {}),
            (SEA.hs * 100, 9999, {"units": "cm"}),
        ):
            with self.subTest(attributes):
                stored[5:8] = fill
                record = self.assert_whole(self.netcdf({"time": TIME, "VHM0": ("time", stored, attributes)}), valid=N - 3)
                self.assertEqual(record["left_out"]["missing"], 3)

    def test_time_units_and_calendars(self):
        dates = SEA.time.astype("M8[s]").astype(datetime.datetime)
        for units, calendar in (
            ("days since 1950-01-01T00:00:00Z", "standard"),
            ("seconds since 1970-01-01 00:00:00 UTC", "proleptic_gregorian"),
            ("hours since 1-1-1 00:00:0.0", "standard"),
            ("days since 0001-01-01", "proleptic_gregorian"),
            ("minutes since 2010-06-01 12:00:00 +02:00", "gregorian"),
            ("milliseconds since 1858-11-17", "standard"),
        ):
            with self.subTest(units):
                counts = cftime.date2num(dates, units, calendar).astype("f8")
                self.assert_whole(self.netcdf(PLAIN | {"time": ("time", counts, {"units": units, "calendar": calendar})}))
        for calendar, days in (("noleap", 365), ("360_day", 360), ("all_leap", 366)):
            counts = np.arange(100 * days, 120 * days + 1.0)
            record = self.inspect(
                self.netcdf(
                    {
                        "time": ("time", counts, {"units": "days since 1900-01-01", "calendar": calendar}),
                        "hs": ("time", np.resize(SEA.hs, counts.size), {}),
                    }
                )
            )
            self.assertEqual(
                (record["start"], record["end"], record["observed_years"]), ("2000-01-01 00:00", "2020-01-01 00:00", 20)
            )
        months = self.netcdf(PLAIN | {"time": ("time", TIME[1], {"units": "months since 1900-01-01"})})
        self.assert_refused("--time-units", months)
        self.assert_whole(months, "--time-units", "hours since 1900-01-01")

    def grid(self, **more):
        factor = 1 + np.arange(12).reshape(3, 4) / 100
        swh = SEA.hs[:, None, None] * factor
        swh[:, 1, 2] = np.nan  # land
        swh[:200, 1, 1] = np.nan  # ice
        return {
            "valid_time": ("valid_time", *TIME[1:]),
            "latitude": ("latitude", [44, 43.5, 43], {"units": "degrees_north"}),
            "longitude": ("longitude", [356.0, 356.5, 357, 357.5], {"units": "degrees_east"}),
            "swh": (
                "valid_time latitude longitude",
                swh,
                {"long_name": "Significant height of combined wind waves and swell", "units": "m"},
            ),
            "shww": ("valid_time latitude longitude", swh / 2, {"long_name": "Significant height of wind waves"}),
            "mwp": ("valid_time latitude longitude", SEA.tm[:, None, None] * factor, {"long_name": "Mean wave period"}),
        } | more

    def test_the_nearest_sea_point(self):
        name = self.netcdf(self.grid())
        record = self.assert_whole(name, "--at", "43.1,-2.6", factor=1.11)
        self.assertEqual((record["latitude"], record["longitude"], record["files"][0]["period"]["meaning"]), (43, -2.5, "Tm-1,0"))
        self.assert_whole(name, "--at", "43.5,357.1", factor=1.07)
        self.assertIn("as on land", self.warnings)
        self.assertEqual(self.inspect(name, "--at", "43.5,-3.5")["valid"], N - 200)
        self.assert_refused("--at LAT,LON", name)
        self.assert_refused("latitude first", name, "--at", "-3,43.5")
        self.assert_refused("is no position", name, "--at", "43.5")

    def test_a_curvilinear_grid_with_time_last(self):
        north, east = np.meshgrid(50 + np.arange(3) / 10, 2 + np.arange(4) / 10, indexing="ij")
        swh = (1 + np.arange(12).reshape(3, 4, 1) / 100) * SEA.hs
        name = self.netcdf(
            {"time": TIME, "lat": ("y x", north + east / 100, {}), "lon": ("y x", east, {}), "hs": ("y x time", swh, {})}
        )
        self.assert_whole(name, "--at", "50.13,2.21", factor=1.06)

    def test_positions_in_radians(self):
        radians = {"units": "radians"}
        places = {"lat": ("node", np.radians([43.6, 43.7]), radians), "lon": ("node", np.radians([-3.0, -6.2]), radians)}
        name = self.netcdf({"time": TIME, "hs": ("time node", SEA.hs[:, None] * [1, 1.1], {})} | places)
        self.assertAlmostEqual(self.assert_whole(name, "--at", "43.7,-6.1", factor=1.1)["longitude"], -6.2, 5)
        track = {"lat": ("time", np.full(N, np.radians(43.6)), radians), "lon": ("time", np.zeros(N), radians)}
        self.assertAlmostEqual(self.assert_whole(self.netcdf(PLAIN | track), "--at", "43.6,0")["latitude"], 43.6, 5)

    def test_stations(self):
        for names in (
            ("station", np.array(["Bilbao", "Cabo Peñas"], object), {"cf_role": "timeseries_id"}),
            ("station letters", np.array(["Bilbao", "Cabo Peñas".encode()], "S16").view("S1").reshape(2, 16), {}),
        ):
            name = self.netcdf(
                {
                    "time": TIME,
                    "station_name": names,
                    "lat": ("station", [43.6, 43.7], {}),
                    "lon": ("station", [-3.0, -6.2], {}),
                    "hs": ("time station", SEA.hs[:, None] * [1, 1.1], {}),
                }
            )
            self.assert_refused("several stations (Bilbao, Cabo Peñas)", name)
            self.assert_whole(name, "--station", "cabo peñas", factor=1.1)
            self.assert_whole(name, "--at", "43.5,-3")

    def test_layers(self):
        halves = np.where((np.arange(N) < 100)[:, None] == [True, False], SEA.hs[:, None], np.nan)
        self.assert_whole(self.netcdf({"time": TIME, "swh": ("time expver", halves, {})}))
        name = self.netcdf(
            {"time": TIME, "number": ("number", [0, 1], {}), "swh": ("time number", SEA.hs[:, None] * [1, 1.1], {})}
        )
        self.assert_refused("--where number=VALUE", name)
        self.assert_whole(name, "--where", "number=1", factor=1.1)

    def test_flags_by_their_meanings(self):
        flags, hs = np.full(N, 2, "i1"), SEA.hs.copy()
        flags[5:8], hs[5:8] = (3, 4, 4), 19
        flags[20:30] = 1
        cdip = {
            "waveTime": (
                "waveTime",
                SEA.count("1970-01-01", "s").astype("i4"),
                {"units": "seconds since 1970-01-01 00:00:00 UTC"},
            ),
            "waveHs": ("waveTime", hs, {"units": "meter", "ancillary_variables": "waveFlagPrimary waveFlagSecondary"}),
            "waveTa": ("waveTime", SEA.tm, {"long_name": "average wave period"}),
            "waveDp": ("waveTime", SEA.direction, {}),
            "waveFlagSecondary": (
                "waveTime",
                flags * 0,
                {"flag_values": np.arange(2, dtype="i1"), "flag_meanings": "unspecified sensor_issues"},
            ),
            "waveFlagPrimary": (
                "waveTime",
                flags,
                {"flag_values": np.array([1, 2, 3, 4, 9], "i1"), "flag_meanings": "good not_evaluated questionable bad missing"},
            ),
            "metaDeployLatitude": ("", 33.2, {"units": "degrees_north"}),
            "metaDeployLongitude": ("", -117.4, {"units": "degrees_east"}),
        }
        record = self.assert_whole(self.netcdf(cdip), valid=N - 3)
        self.assertEqual(
            (record["left_out"]["flagged"], record["files"][0]["period"]["meaning"], record["latitude"]), (3, "Tm01", 33.2)
        )
        self.assertEqual(self.inspect("sea.nc", "--drop-flags", "4")["max"], 19)

        def at_surface(values, fill):
            return np.stack([np.full(N, fill, values.dtype), values], 1)

        meanings = {
            "flag_values": np.arange(5, dtype="i1"),
            "_FillValue": np.int8(-127),
            "flag_meanings": "no_qc_performed good_data probably_good_data bad_data_that_are_potentially_correctable bad_data",
        }
        copernicus = {
            "TIME": ("TIME", SEA.count("1950-01-01", "D"), {"units": "days since 1950-01-01T00:00:00Z"}),
            "LATITUDE": ("LATITUDE", np.full(N, 43.6), {}),
            "LONGITUDE": ("LONGITUDE", np.full(N, -3.0), {}),
            "VAVH": ("TIME DEPTH", at_surface(hs * 0.9, np.nan), {"standard_name": HS}),
            "VHM0": ("TIME DEPTH", at_surface(hs, np.nan), {"standard_name": HS}),
            "VHM0_QC": ("TIME DEPTH", at_surface(flags, -127), meanings),
        }
        self.assert_whole(self.netcdf(copernicus), valid=N - 3)

    def test_what_cannot_be_read_is_refused(self):
        for form in ("NETCDF3_CLASSIC", "NETCDF4"):
            path = self.folder / self.netcdf(PLAIN, form=form)
            path.write_bytes(path.read_bytes()[:-200])
            self.assert_refused("cut short", "sea.nc")
        self.assert_refused("the variables are time, u10", self.netcdf({"time": TIME, "u10": ("time", SEA.hs, {})}))
        self.assert_refused("groups are not read", self.netcdf({"time": TIME, "waves/hs": PLAIN["hs"]}))
        self.assert_refused("ragged", self.netcdf(PLAIN | {"rows": ("station", [N - 9, 9], {"sample_dimension": "time"})}))
        own_times = {name: ("station obs", np.stack([values, values]), more) for name, (_, values, more) in PLAIN.items()}
        self.assert_refused("each station has times of its own", self.netcdf(own_times))
        self.assert_refused("no Excel workbook", self.netcdf(PLAIN), "--sheet", "1")

    def height(self, stored, attributes):
        return self.netcdf({"time": TIME, "hs": ("time", stored, attributes)})

    def test_attributes_against_the_conventions(self):
        milli, fine = np.round(SEA.hs * 1000).astype("i2"), np.round(SEA.hs * 5000).astype("u2")
        for stored, fill, attributes in (
            (milli - 1000, -9999, {"scale_factor": "0.001f", "add_offset": "1.f"}),
            (milli, 20000, {"scale_factor": "0,001", "missing_value": "20000s"}),
            (milli, 20000, {"Scale_Factor": 0.001, "FillValue": np.int16(20000)}),
            (milli, 20000, {"scale_factor": 0.001, "missing_value": 20.0}),
            (milli, 20000, {"scale_factor": 0.001, "valid_max": "15.0"}),
            (SEA.hs, 20, {"valid_range": "0,15"}),
            (SEA.hs, 19.99, {"missing_value": np.float32(19.99)}),
            (fine.view("i2"), -1, {"scale_factor": 0.0002, "_Unsigned": "true", "missing_value": np.int32(65535)}),
            (fine, 65534, {"scale_factor": 0.0002, "missing_value": np.int16(-2)}),
        ):
            with self.subTest(attributes):
                stored = stored.copy()
                stored[5:8] = fill
                self.assert_whole(self.height(stored, attributes), valid=N - 3)
        self.assert_refused('hs has the scale_factor "1/1000"', self.height(milli, {"scale_factor": "1/1000"}))
        self.assert_refused("other than 0", self.height(milli, {"scale_factor": 0.0}))
        self.assert_refused('add_offset "nan"', self.height(SEA.hs, {"add_offset": np.nan}))

    def test_units_of_the_height(self):
        for metres, attributes in (
            (0.1, {"units": "0.1 m"}),
            (0.001, {"units": "0.001 m"}),
            (0.0254, {"units": "in"}),
            (0.3048, {"Units": "ft"}),
            (0.3048, {"unit": "feet"}),
            (0.3048, {"long_name": "Significant wave height (ft)"}),
            (1, {"long_name": "Significant wave height in 60 ft of water"}),
        ):
            with self.subTest(attributes):
                self.assert_whole(self.height(SEA.hs / metres, attributes))
        self.assert_whole(self.netcdf({"time": TIME, "hs_ft": ("time", SEA.hs / 0.3048, {})}))
        for units in ("m^2", "m s-1", "m/10", "0.5 m", "half meters"):
            self.assert_refused(f'"{units}", which is no known length', self.height(SEA.hs, {"units": units}))

    def test_a_valid_range_that_cuts_off_storms_is_named(self):
        above = SEA.hs[SEA.hs > 4]
        self.inspect(self.height(SEA.hs, {"valid_max": 4.0}))
        self.assertIn(f"{above.size} values of hs, from {above.min()} to {above.max()}, lie outside", self.warnings)
        in_metres = {"scale_factor": 0.01, "valid_range": np.array([0, 30], "i4")}
        self.assert_refused("valid range of 0 to 0.3", self.height(np.round(SEA.hs * 100).astype("i2"), in_metres))
        self.assert_whole(self.netcdf(PLAIN | {"time": ("time", TIME[1], TIME[2] | {"valid_max": TIME[1][3000]})}))

    def test_times_as_models_and_data_centres_give_them(self):
        hours, days = SEA.count("2000-01-01"), SEA.count("1970-01-01", "D")
        digits = [int(stamp[:10].replace("-", "")) + int(stamp[11:13]) / 24 for stamp in SEA.stamps()]
        for counts, units, calendar in (
            (hours, "hours since 2000-01-01 00:00:00 0:00", "standard"),
            (hours + 9.5, "hours since 2000-01-01 00:00:00 9:30", "standard"),
            (hours, "hours since 2000-01-01 00:00:00 ! start of the run", "utc"),
            (hours / 3, "3 hours since 2000-01-01", "standard"),
            (hours / 12, "0.5 days since 2000-01-01", "standard"),
            (days + 2440588, "days since -4713-01-01T00:00:00Z", "julian"),
            (days + 2440587.5, "days since -4713-11-24 12:00:00", "proleptic_gregorian"),
            (digits, "day as %Y%m%d.%f", "proleptic_gregorian"),
        ):
            with self.subTest(units):
                self.assert_whole(self.netcdf(PLAIN | {"time": ("time", counts, {"units": units, "calendar": calendar})}))
        issued = ("time", TIME[1] // 24 * 24, TIME[2] | {"standard_name": "forecast_reference_time"})
        self.assert_whole(self.netcdf({"reftime": issued} | PLAIN))
        self.assertNotIn("forecast", self.warnings)
        self.inspect(self.netcdf(PLAIN | {"time": ("time", TIME[1], issued[2])}))
        self.assertIn("when each forecast began", self.warnings)
        self.assert_refused("--time-units", self.netcdf(PLAIN | {"time": ("time", hours, {"units": "half days since 1990-1-1"})}))
        odd = self.netcdf(PLAIN | {"time": ("time", TIME[1], TIME[2] | {"calendar": "ISO8601"})})
        self.assert_refused("--time-units", odd)
        self.assert_whole(odd, "--time-units", "hours since 1900-01-01")

    def joint(self, **variables):
        name = self.netcdf(PLAIN | {key: ("time", *variable) for key, variable in variables.items()})
        return self.bwopt("fit", name, "--threshold", "3", "--resamples", "0")

    def test_periods_as_producers_name_them(self):
        tm = 3 * np.sqrt(SEA.hs)
        wind_sea = "sea_surface_wind_wave_mean_period_from_variance_spectral_density_second_frequency_moment"
        peak = "sea_surface_wave_period_at_variance_spectral_density_maximum"
        for name, values, attributes in (
            ("t02", tm, {"standard_name": wind_sea, "long_name": "mean period T02"}),
            ("fp", 1 / (1.2 * tm), {"long_name": "wave peak frequency", "units": "s-1"}),
            ("VTPK", 1.2 * tm, {"standard_name": peak, "long_name": "Wave period at spectral peak"}),
            ("mwp", 1.2 * tm, {"standard_name": peak}),
            ("tz", np.round(tm * 1e9).astype("i8"), {"units": "nanoseconds"}),
        ):
            with self.subTest(name):
                period = self.joint(**{name: (values, attributes)})["period"]
                self.assertAlmostEqual(period["factor"], 3, 4)
                self.assertAlmostEqual(period["exponent"], 0.5, 4)
        self.assertFalse(self.joint(VTM02_WW=(tm, {"standard_name": wind_sea})).get("period"))
        self.assertAlmostEqual(self.joint(tz_sea=(tm / 2, {}), tz_ig=(3 * tm, {}), tp=(1.2 * tm, {}))["period"]["factor"], 3, 4)

    def test_directions_as_producers_name_them(self):
        coming, going, cartesian = np.full(N, 240.0), np.full(N, 60.0), np.full(N, 30.0)
        to = {"standard_name": "sea_surface_wave_to_direction"}
        for variables in (
            {"dir": (cartesian, to | {"units": "degrees_CW_from_East"})},
            {"dir": (cartesian, to | {"comment": "Counter-clockwise from the x axis"})},
            {"a": (going, {"standard_name": "sea_water_velocity_from_direction"}), "dp": (coming, {})},
            {"a": (going, {"standard_name": "sea_surface_wave_to_direction", "long_name": "Direction, nautical degrees"})},
            {"dir": (going, {"comment": "direction towards which the waves travel"})},
            {"dir": (coming, {"comment": "0 for waves that travel from the north, and positive towards the east"})},
            {
                "p140113": (going, {"long_name": "Wave energy flux mean direction"}),
                "mwd": (coming, {"long_name": "Mean wave direction"}),
            },
        ):
            with self.subTest(list(variables)):
                self.assertEqual([sector["direction"] for sector in self.joint(**variables)["sectors"]], [240])
        both_ways = self.joint(dir=(going, {"long_name": "Wave direction towards, nautical degrees"}))
        self.assertIn("give --directions to", " ".join(both_ways["warnings"]))
        with netCDF4.Dataset(self.folder / self.netcdf(PLAIN | {"theta0": ("time", cartesian, to)}), "a") as swan:
            swan.Directional_convention = "cartesian"
        self.assertEqual(self.inspect("sea.nc")["files"][0]["direction"]["meaning"], "cartesian")

    def test_covariates_in_an_unknown_unit(self):
        result = self.joint(dir=(10 * SEA.direction, {"units": "0.1 degree"}), tz=(10 * SEA.tm, {"units": "ds"}))
        self.assertFalse(result.get("sectors") or result.get("period"))
        for name in ("dir", "tz"):
            self.assertIn(f"{name} is left out, as it runs from", " ".join(result["warnings"]))

    def test_levels_as_producers_name_them(self):
        self.assertAlmostEqual(self.joint(surge=(SEA.hs / 2, {"units": "0.1 m"}))["surge"]["per_height"], 0.05, 5)
        tide = self.joint(z=(SEA.tide, {"standard_name": "tidal_sea_surface_height_above_mean_sea_level"}))
        self.assertFalse(tide.get("surge"))

    def test_flags_in_other_words(self):
        hs, bad = SEA.hs.copy(), np.zeros(N, "i1")
        hs[5:8], bad[5:8] = 19, 1
        for values, meanings in (
            (np.array([5, 6], "i1"), "valid not_valid"),
            (np.array([5, 6], "i1"), "good outside_valid_range"),
            (np.array([5, 6], "i1"), "no_quality_control unknown_error"),
            ("5,6", "passed did_not_pass"),
            ("5,6", "correct above_valid_range"),
            ("5,6", "valid_data no_valid_data"),
            ("5,6", ["no_error", "valid_but_suspect"]),
        ):
            with self.subTest(meanings):
                variables = {
                    "time": TIME,
                    "hs": ("time", hs, {"ancillary_variables": "grade, spread"}),
                    "grade": ("time", bad + 5, {"flag_values": values, "flag_meanings": meanings}),
                }
                self.assert_whole(self.netcdf(variables), valid=N - 3)
        characters = ("time", np.where(bad, "4", "1").astype("S1"), {})
        self.assert_whole(self.netcdf({"time": TIME, "hs": ("time", hs, {}), "hs_qc": characters}), valid=N - 3)

    def test_positions_that_go_with_the_time(self):
        north = np.where(np.arange(N) < 2000, 43.5, 43.7)
        name = self.netcdf(PLAIN | {"latitude": ("time", north, {}), "longitude": ("time", np.full(N, 357.0), {})})
        self.assert_refused("more than one position", name)
        record = self.inspect(name, "--at", "43.7,-3")
        self.assertEqual((record["valid"], record["longitude"]), (N - 2000, -3))

    def test_integers_of_the_other_sign(self):
        step = SEA.hs.max() / 250
        coarse, fine = np.round(SEA.hs / step), np.round(SEA.hs / step * 256).astype("u2").view("i2")
        for stored, attributes in (
            (coarse.astype("u1").view("i1"), {"scale_factor": step, "valid_range": np.array([0, 255], "i2")}),
            (coarse.astype("u1").view("i1"), {"scale_factor": step, "valid_range": np.array([0, -2], "i1")}),
            (fine, {"scale_factor": step / 256, "valid_max": np.int32(65000)}),
            ((coarse - 128).astype("i1").view("u1"), {"scale_factor": step, "add_offset": 128 * step, "_Unsigned": "false"}),
        ):
            with self.subTest(attributes):
                self.assert_whole(self.height(stored, attributes))
        self.inspect(self.height(fine, {"scale_factor": step / 256, "valid_min": np.int16(0)}))
        self.assertIn(f"{np.sum(fine < 0)} values of hs are negative", self.warnings)

    def test_which_flag_speaks_for_the_height(self):
        hs, bad = SEA.hs.copy(), np.zeros(N, "i1")
        hs[5:8], bad[5:8] = 19, 1
        scheme = {"flag_values": np.array([1, 4], "i1"), "flag_meanings": "pass fail"}
        passed, failed = ("time", 0 * bad + 1, scheme), ("time", 3 * bad + 1, scheme)

        def flagged(**flags):
            return self.netcdf({"time": TIME, "hs": ("time", hs, {"ancillary_variables": list(flags)})} | flags)

        for flags in (
            {"gross": passed, "rollup": failed},
            {"mode": ("time", np.full(N, "R", "S1"), {"flag_meanings": "real-time delayed-mode"}), "grade": failed},
            {"grade": ("time", bad, {"standard_name": f"{HS} status_flag"})},
            {"grade": ("time", bad, {"long_name": "Quality flag"})},
            {"grade": ("time", 8 * bad + 1, scheme | {"valid_max": np.int8(4)})},
        ):
            with self.subTest(list(flags)):
                self.assert_whole(flagged(**flags), valid=N - 3)
                self.assertNotIn("not applied", self.warnings)
        self.inspect(flagged(gross=passed, spike=failed))
        self.assertIn("spike is not applied to hs", self.warnings)
        self.inspect(flagged(hs_qc=("time", np.where(bad, "bad", "good").astype(object), {})))
        self.assertIn("hs_qc is not applied to hs", self.warnings)
        bits = (2 * bad, {"flag_masks": np.array([1, 2], "i1"), "flag_meanings": "gap spike"})
        bits[0][SEA.peaks[0]] = 2
        self.assertAlmostEqual(self.joint(tz=(np.where(bits[0], 25, 3 * SEA.hs**0.5), {}), tz_qc=bits)["period"]["factor"], 3, 4)

    def test_each_file_has_its_own_meanings_of_flags(self):
        hs, bad = SEA.hs.copy(), np.zeros(N, "i1")
        hs[[5, -5]], bad[[5, -5]] = 19, 1
        for name, part, values in (("a.nc", slice(1000), [0, 1]), ("b.nc", slice(1000, N), [1, 4])):
            flag = ("time", np.take(values, bad[part]), {"flag_values": values, "flag_meanings": "good bad"})
            self.netcdf({"time": ("time", TIME[1][part], TIME[2]), "hs": ("time", hs[part], {}), "hs_qc": flag}, name)
        self.assert_whole("a.nc", "b.nc", valid=N - 2)

    def test_the_point_that_is_meant(self):
        swh = self.grid()["swh"]
        bearings = (swh[0], np.full(swh[1].shape, 43.1), {"units": "degrees_north"})
        self.assert_whole(self.netcdf(self.grid(wave_dir=bearings)), "--at", "43.1,-2.6", factor=1.11)
        recent = ("expver " + swh[0], np.stack([swh[1] * np.nan, swh[1]]), swh[2])
        self.assert_whole(self.netcdf(self.grid(swh=recent), "a.nc"), "--at", "43.1,-2.6", factor=1.11)
        self.inspect("a.nc", self.netcdf(self.grid(latitude=("latitude", [43.9, 43.4, 42.9], {}))), "--at", "43.1,-2.6")
        self.assertIn("nothing is taken from 1 of the 2 files", self.warnings)
        self.inspect(self.netcdf(PLAIN | {"lat": ("", 43.0, {}), "lon": ("", 3.0, {"units": "degrees_west"})}))
        self.assertIn("read as degrees east", self.warnings)
        numbered = {"time": TIME, "station_id": ("station", [2, 1], {}), "hs": ("time station", SEA.hs[:, None] * [1.1, 1], {})}
        self.assert_whole(self.netcdf(numbered), "--station", "1")
        in_turn = ("time", np.where(np.arange(N) < 900, "46026", "46042").astype(object), {})
        self.assert_refused("from 46026 to 46042", self.netcdf(PLAIN | {"station": in_turn}))
        self.assert_whole("sea.nc", "--keep-highest")
        self.assert_whole(self.netcdf(PLAIN | {"cast": ("time", np.arange(N), {"cf_role": "profile_id"})}))

    def test_a_height_whose_names_disagree(self):
        for attributes in ({"standard_name": HS, "long_name": "Height of swell"}, {"standard_name": "surface_snow_thickness"}):
            self.inspect(self.height(SEA.hs, attributes))
            self.assertIn("hs is not named as the significant wave height", self.warnings)

    def test_a_classic_file_that_lacks_its_last_value(self):
        for form in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"):
            for unlimited in ("", "time"):
                with self.subTest(form=form, unlimited=unlimited):
                    path = self.folder / self.netcdf(PLAIN, form=form, unlimited=unlimited)
                    self.assert_whole("sea.nc")
                    path.write_bytes(path.read_bytes()[:-4])
                    self.assert_refused("cut short", "sea.nc")

    def test_a_name_like_a_url_is_a_local_file(self):
        (self.folder / "file:").mkdir()
        self.netcdf(PLAIN, name="plain.nc")
        (self.folder / "plain.nc").rename(self.folder / "file:/sea.nc#mode=zarr")
        self.assert_whole("file://sea.nc#mode=zarr")


class Workbook(Record):
    DATES = SEA.time.astype("M8[s]").astype(datetime.datetime)

    def book(self, sheets, epoch=None):
        book = openpyxl.Workbook()
        book.epoch = epoch or book.epoch
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / "sea.xlsx")
        return "sea.xlsx"

    def rows(self, factor=1.0, part=slice(None)):
        return [("Date", "Hs (m)"), *zip(self.DATES[part], factor * SEA.hs[part])]

    def test_dates(self):
        self.assert_whole(self.book({"Waves": [("Port of A | B",), (), *self.rows()]}))
        self.assert_whole(self.book({"Waves": self.rows()}, openpyxl.utils.datetime.CALENDAR_MAC_1904))
        self.assert_whole(
            self.book(
                {"Waves": [("Date", "Time", None, "Hs"), *((d.date(), d.time(), None, h) for d, h in zip(self.DATES, SEA.hs))]}
            )
        )
        self.assert_whole(
            self.book(
                {
                    "Waves": [
                        ("Date", "Time", "Hs"),
                        *((None if d.hour else d.date(), d.time(), h) for d, h in zip(self.DATES, SEA.hs)),
                    ]
                }
            )
        )
        self.assert_whole(self.book({"Waves": [("time;Hs",), *((f"{t};{h}",) for t, h in zip(SEA.stamps(), SEA.hs))]}))

    def test_a_clock_that_was_filled_down(self):
        days = np.cumsum([0] + [0.125 - 1e-12] * (N - 1))  # with the drift of repeated sums
        dates = [date.date() for date in self.DATES]
        ending = [(date - datetime.timedelta(hours=3)).date() for date in self.DATES]  # each day ends at 24:00
        for number, (rows, form) in enumerate((
            (zip(dates, days, SEA.hs), "h:mm"),
            (zip(dates, days, SEA.hs), "General"),
            (zip(dates, 24 * days.round(3), SEA.hs), "General"),
            (zip(dates, days + 70, SEA.hs), "h:mm AM/PM"),
            (zip(dates[::-1], days[::-1], SEA.hs[::-1]), "hh:mm:ss"),
            (zip(dates[:1] * N, days, SEA.hs), "[h]:mm"),
            (zip(dates[:1] * N, days, SEA.hs), "General"),
            (zip(ending, days + 1, SEA.hs), "h:mm"),
            (zip(ending, (days.round(3) - 0.125) % 1 + 0.125, SEA.hs), "h:mm"),
            (zip(dates, days, SEA.hs), "yyyy-mm-dd h:mm"),
            (zip(dates, map(str, self.DATES - (self.DATES[0] - datetime.datetime(1899, 12, 31))), SEA.hs), "General"),
            (zip(dates, days + 42005, SEA.hs), "h:mm"),
            (zip(dates, (f"{3 * i}:00:00" for i in range(N)), SEA.hs), "General"),
        )):
            book = openpyxl.Workbook()
            for row in (("Date", "Time", "Hs (m)"), *rows):
                book.active.append(row)
            for cell in book.active["B"]:
                cell.number_format = form
            book.save(self.folder / "sea.xlsx")
            with self.subTest(number):
                self.assert_whole("sea.xlsx")

    def test_parts_as_excel_writes_them(self):
        """Shared strings in runs and with a reading aid, a built-in date format, a formula and a hidden sheet."""
        rows = "".join(
            f'<row r="{i + 3}"><c r="B{i + 3}" s="1"><v>{day}</v></c>'
            f'<c r="AA{i + 3}" s="2"><f>1*C1</f><v>{100 * height}</v></c></row>'
            for i, (day, height) in enumerate(zip(SEA.count("1899-12-30", "D"), SEA.hs))
        )
        parts = {
            "workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="Old" state="hidden" r:id="a"/>'
            '<sheet name="New" r:id="a"/></sheets></workbook>',
            "_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="/xl/worksheets/s.xml"/></Relationships>',
            "styles.xml": """<s><numFmt numFmtId="164" formatCode='[Red]0.0" cm, daily"'/>
                                  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
                                  <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></s>""",
            "sharedStrings.xml": "<sst><si><t/></si><si><t>When</t></si>"
            "<si><r><t>H</t></r><r><t>m0 (cm)</t></r><rPh><t>max</t></rPh></si></sst>",
            "worksheets/s.xml": '<worksheet><row r="2"><c r="B2" t="s"><v>1</v></c>'
            f'<c r="AA2" t="s"><v>2</v></c></row>{rows}</worksheet>',
        }
        for doctype in ("", "<!DOCTYPE a>"):
            with zipfile.ZipFile(self.folder / f"sea{len(doctype)}.xlsx", "w") as archive:
                for name, content in parts.items():
                    archive.writestr(f"xl/{name}", doctype + content)
        self.assertEqual(self.assert_whole("sea0.xlsx")["files"][0]["column"], "Hm0 (cm)")
        self.assert_refused("document type", "sea12.xlsx")

    def test_escaped_characters(self):
        """Excel writes a carriage return, as from pasted text, as _x000D_."""
        rows = [(date, f"{height}_x000D_") for date, height in self.rows()[1:]]
        record = self.assert_whole(self.book({"Waves": [("Date", "Hs_x0020__x0028_m_x0029_"), *rows]}))
        self.assertEqual(record["files"][0]["column"], "Hs (m)")

    def test_sheets(self):
        self.assert_whole(self.book({"Notes": [("Depth", 20)], "Waves": self.rows()}))
        name = self.book({"North, outer": self.rows(), "South": self.rows(1.1)})
        self.assert_refused("several sheets hold a record (North, outer, South)", name)
        self.assert_whole(name, "--sheet", "north, outer")
        self.assert_whole(name, "--sheet", "2", factor=1.1)
        self.assert_refused("names no sheet", name, "--sheet", "East")
        self.assert_whole(self.book({"2015": self.rows(part=slice(2920)), "2016": self.rows(part=slice(2920, None))}))

    def test_a_fault_names_its_sheet_and_row(self):
        rows = self.rows()
        rows[9], rows[10] = (rows[9][0], "1.2.3"), (rows[10][0], "#N/A")
        self.assert_whole(self.book({"Waves": rows}), valid=N - 2)
        self.assertIn("sea.xlsx[Waves]:10:", self.warnings)


class Archive(Record):
    def zip(self, files):
        with zipfile.ZipFile(self.folder / "sea.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return "sea.zip"

    def test_forms(self):
        text = (self.folder / self.csv()).read_bytes()
        header, *rows = text.splitlines(True)
        (self.folder / "sea.gz").write_bytes(gzip.compress(text[:999]) + gzip.compress(text[999:]))
        self.assert_whole("sea.gz")
        with tarfile.open(self.folder / "sea.tgz", "w:gz") as archive:
            archive.add(self.folder / "sea.csv", "sea.csv")
        self.assert_whole("sea.tgz")
        self.assert_whole(
            self.zip(
                {
                    "данные/b.csv": b"".join([header, *rows[99:]]),
                    "a.csv.gz": gzip.compress(b"".join([header, *rows[:99]])),
                    "README.txt": "Hs\n25\n",
                    "__MACOSX/._b.csv": b"\0\5",
                    "wind.csv": "time,WSPD\n2015-01-01,3\n",
                }
            )
        )
        self.assertRegex(self.warnings, "sea.zip/wind.csv.*left out")

    def test_faults(self):
        (self.folder / "cut.gz").write_bytes(gzip.compress((self.folder / self.csv()).read_bytes())[:-300])
        self.assert_refused("cannot be unpacked", "cut.gz")
        stored = bytearray(gzip.compress((self.folder / self.csv()).read_bytes(), 0))
        stored[stored.index(b"\n", 5000) - 1] ^= 1  # one digit of a height, which only the CRC shows
        (self.folder / "changed.gz").write_bytes(stored)
        self.assert_refused("it is damaged", "changed.gz")
        self.assert_refused("holds no record", self.zip({"README": "words", "map.png": ""}))
        self.assert_refused("Save As", self.zip({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}))
        for _ in range(3):
            self.zip({"inner.zip": (self.folder / "sea.zip").read_bytes()})
        self.assert_refused("deeper than the limit", "sea.zip")

    def test_the_limit_on_unpacked_size(self):
        (self.folder / "large.gz").write_bytes(gzip.compress(b"1\n" * (1 << 22), 1) * 129)
        self.assert_refused("limit of 1024 MB", "large.gz")


class Text(Record):
    def test_days_since_1950(self):
        days = SEA.count("1950-01-01", "D")
        for name in (
            "time (days since 1950-01-01)",
            "days since 1950",
            "Days_Since_1950",
            "TIME [days since 1950-01-01T00:00:00Z]",
            "Time (days since 01/01/1950)",
            "Zeit (Tage seit 1.1.1950)",
            "t (days since 1 January 1950)",
        ):
            with self.subTest(name):
                self.assert_whole(self.csv({name: days, "Hs": SEA.hs}))
                self.assertNotIn("1950", self.warnings)
        self.assert_whole(self.csv({"time": days, "Hs": SEA.hs}, preamble='# time:units = "days since 1950-01-01 00:00:00"\n'))
        self.assertEqual(self.inspect(self.csv({"time": days, "Hs": SEA.hs}))["start"][:4], "1964")
        self.assertIn("--time-units", self.warnings)
        self.assert_whole("sea.csv", "--time-units", "days since 1950-01-01")
        self.assert_whole(
            self.csv({"time": SEA.count("1899-12-30", "D"), "Hs": SEA.hs}, preamble="# Measured every 3 hours since 2010\n")
        )
        self.assert_refused("--time-units", self.csv({"time (days since launch)": days, "Hs": SEA.hs}))

    def test_two_positions(self):
        late = np.arange(N) >= 2000
        columns = {"time": SEA.stamps(), "lat": np.where(late, 52.5, 51.5), "lon": np.full(N, 2.5), "Hs": SEA.hs}
        self.assert_refused("more than one position", self.csv(columns))
        self.assertEqual(self.inspect("sea.csv", "--at", "52.4,2.5")["valid"], N - 2000)
        self.assert_whole("sea.csv", "--keep-highest")
        swinging = 51.5 + np.random.default_rng(1).normal(0, 0.002, N)
        swinging[[0, 700]] = 12, 9999
        self.assert_whole(self.csv(columns | {"lat": swinging}))
        self.assert_refused("no latitude and longitude", self.csv(), "--at", "52,2")

    def test_a_date_on_a_days_first_row_alone(self):
        for header, first, later in (
            ("Date,Time,Hs", "%Y-%m-%d,%H:%M,", ",%H:%M,"),
            ("Date;Hour;Hs", "%d.%m.%Y;%H;", ";%H;"),
            ("Date Time Hs", "%d/%m/%Y %H:%M ", "           %H:%M "),
            ("Time,Hs", "%Y-%m-%d %H:%M,", "%H:%M,"),
            ("Year,Month,Day,Hour,Hs", "%Y,%m,%d,%H,", ",,,%H,"),
            ("Buoy\tDate\tTime\tHs", "A\t%Y%m%d\t%H:%M\t", "A\t\t%H:%M\t"),
        ):
            with self.subTest(header):
                rows = [
                    date.strftime(later if date.hour else first) + str(height) for date, height in zip(Workbook.DATES, SEA.hs)
                ]
                (self.folder / "sea.csv").write_text("\n".join([header, *rows]))
                self.assert_whole("sea.csv")

    def test_names_in_other_code_pages(self):
        for page, names in (
            ("cp1251", "Новороссийск Сочи"),
            ("koi8-r", "Мурманск Архангельск"),
            ("cp1253", "Ηράκλειο Πύλος"),
            ("cp932", "釧路港 八戸港"),
            ("gbk", "青岛 舟山"),
            ("big5", "花蓮 基隆"),
            ("cp949", "부산 포항"),
            ("cp1255", "חיפה אשדוד"),
            ("cp1256", "الإسكندرية بيروت"),
            ("cp874", "ระยอง สงขลา"),
            ("cp1252", "Peñas Århus"),
            ("cp1252", "Sète Måløy"),
            ("cp1250", "Świnoujście Łeba"),
        ):
            with self.subTest(page):
                first, second = names.split()
                self.csv(
                    {"time": 2 * SEA.stamps(), "station": [first] * N + [second] * N, "Hs": [*SEA.hs, *(SEA.hs / 2)]},
                    encoding=page,
                )
                self.assert_whole("sea.csv", "--station", first)
                self.assertEqual("--encoding" in self.warnings, page != "cp1252")
        self.assert_whole(
            self.csv({"time": SEA.stamps(), "station": ["Klaipėda"] * N, "Hs": SEA.hs}, encoding="cp1257"),
            "--station",
            "Klaipėda",
            "--encoding",
            "CP1257",
        )
        self.assert_refused("code page", "sea.csv", "--encoding", "nonsense")

    def test_western_text_stays_western(self):
        for words in ("SST (°C)", "Cap d’Antibes", "size (µm)", "São João", "Estação nº 3", "© Météo – m³/s", "Größe"):
            with self.subTest(words):
                record = self.assert_whole(
                    self.csv({"time": SEA.stamps(), f"Hs ({words})": SEA.hs}, encoding="cp1252"), "--column", "2", "--unit", "m"
                )
                self.assertEqual(record["files"][0]["column"], f"Hs ({words})")
                self.assertNotIn("--encoding", self.warnings)

    def test_a_date_in_the_preamble_is_no_rows_date(self):
        days, clocks = zip(*map(str.split, SEA.stamps()))
        self.assert_whole(self.csv({"Date": days, "Time": clocks, "Hs": SEA.hs}, preamble="Start,2015-01-01 00:00,UTC\n"))

    def test_a_station_typed_with_another_space(self):
        names = ["West Hinder"] * N
        names[7], names[9] = "West\u00a0Hinder", "west  hinder"
        self.assert_whole(self.csv({"time": SEA.stamps(), "station": names, "Hs": SEA.hs}))
        self.assert_whole("sea.csv", "--station", "West Hinder")

    def test_an_option_for_a_column_that_is_not_there(self):
        self.assert_refused("--period-column: Tx names no column", self.csv(), "--period-column", "Tx")
        self.assert_refused("--direction-column", "sea.csv", "--directions", "to")


if __name__ == "__main__":
    unittest.main()
