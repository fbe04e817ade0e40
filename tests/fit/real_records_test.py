"""Public records, against values from NumPy and SciPy and from Coles (2001). The files are not the project's to ship."""

import os
import unittest
from pathlib import Path

from harness import ROOT, Case

WAVES = Path(os.environ.get("BWOPT_SHARED", ROOT.parent / "shared")).resolve() / "data" / "waves"


@unittest.skipUnless(WAVES.is_dir(), f"the real records are not in {WAVES}")
class RealRecords(Case):
    def expect(self, pattern, options, exact, close=None):
        result = self.bwopt("fit", *sorted(WAVES.glob(pattern)), *options.split())
        for path, expected in (exact | (close or {})).items():
            value = result
            for key in path.split("."):
                value = value[key]
            self.assertAlmostEqual(value, expected, delta=0 if path in exact else 0.005 * abs(expected), msg=path)
        return result

    def expect_fit(self, name, *values):
        keys = ["location"] * (name == "gev") + ["shape", "scale", "return_values.100"]
        return {f"fits.{name}.{key}": value for key, value in zip(keys, values)}

    def test_46035(self):
        self.expect("ndbc-46035/*", "--threshold 9", {"record.valid": 218944, "record.max": 15.4, "storms": 89},
                    {"record.observed_years": 26.67, "record.span_years": 32.3, "record.longest_gap_days": 670}
                    | self.expect_fit("weibull", 1.2265, 1.5839, 15.65) | self.expect_fit("gpd", -0.1311, 1.6685, 15.79))

    def test_44007(self):
        self.expect("ndbc-44007*", "--threshold 4", {"record.valid": 82805, "record.max": 7.0994, "storms": 58},
                    {"record.observed_years": 9.556}
                    | self.expect_fit("weibull", 1.2220, 1.0705, 8.896) | self.expect_fit("gpd", -0.3415, 1.3568, 7.528))

    def test_46097(self):
        self.expect("ndbc-46097-realtime.txt", "--inspect", {"record.valid": 2164, "record.max": 5.7})
        self.expect("ndbc-46097-10min.txt", "--inspect", {"record.valid": 744, "record.max": 3.31, "record.gaps": 0})

    def test_bideford(self):
        self.expect("bideford*", "--inspect", {"record.max": 6.60})
        self.expect("bideford*", "--inspect --drop-flags 1,9", {"record.max": 7.71})
        result = self.expect("bideford*", "--inspect --drop-flags none", {"record.max": 26.53})
        self.assertRegex(" ".join(result["warnings"]), "26.53 m at .* is an isolated spike")

    def test_port_pirie(self):
        self.expect("port-pirie*", "", {"storms": 65}, self.expect_fit("gev", 3.8747, -0.0501, 0.1980, 4.688))

    def test_daily_rain(self):
        self.expect("coles*", "--threshold 30 --separation 0", {"storms": 152}, self.expect_fit("gpd", 0.1845, 7.440, 106.3))


if __name__ == "__main__":
    unittest.main()
