"""What `bwopt fit` does, for NDBC files alone, in pandas and SciPy: fit_pandas.py THRESHOLD RESAMPLES FILE..."""

import json
import sys

import numpy as np
import pandas as pd
from scipy import stats

WINDOW = np.timedelta64(48, "h")
FAMILIES = {"weibull": stats.weibull_min, "gumbel": stats.gumbel_r, "exponential": stats.expon, "gpd": stats.genpareto}


def read(path: str) -> pd.Series:
    with open(path) as file:
        names = file.readline().lstrip("#").split()
    used = [name for name in names if name in ("YY", "YYYY", "MM", "DD", "hh", "mm", "WVHT")]
    table = pd.read_csv(path, sep=r"\s+", skiprows=1, comment="#", header=None, usecols=[names.index(name) for name in used])
    table.columns = used
    year = table[used[0]].to_numpy()
    months = (np.where(year < 100, year + 1900, year) - 1970) * 12 + table["MM"].to_numpy() - 1
    minutes = ((table["DD"] - 1) * 24 + table["hh"]) * 60 + table.get("mm", 0)
    return pd.Series(table["WVHT"].to_numpy(), months.astype("M8[M]") + minutes.to_numpy().astype("m8[m]"))


def fit(name: str, peaks: np.ndarray, threshold: float) -> tuple[float, ...]:
    return FAMILIES[name].fit(peaks, **({} if name == "gumbel" else {"floc": threshold}))


def main() -> None:
    threshold, resamples = float(sys.argv[1]), int(sys.argv[2])
    heights = pd.concat(map(read, sys.argv[3:]))
    heights = heights[heights < 99].groupby(level=0).max()
    steps = np.diff(heights.index.to_numpy())
    years = steps[steps <= WINDOW].sum() / np.timedelta64(8766, "h")
    high = heights[heights > threshold]
    peaks = high.groupby(np.append(0, np.cumsum(np.diff(high.index.to_numpy()) > WINDOW))).max().to_numpy()
    chance = years / (100 * peaks.size)
    result = {"valid": heights.size, "storms": peaks.size}
    for name, family in FAMILIES.items():
        best = fit(name, peaks, threshold)
        samples = family.rvs(*best, size=(resamples, peaks.size), random_state=1)
        values = [family.isf(chance, *fit(name, sample, threshold)) for sample in samples]
        result[name] = {"100": family.isf(chance, *best), "interval": list(np.quantile(values, [0.025, 0.975])) if values else []}
    print(json.dumps(result))


if __name__ == "__main__":
    main()
