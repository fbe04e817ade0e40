"""The public reliability problems beside OpenTURNS' subset sampling at 100,000 samples a level.

bwopt is timed as a whole process with no options. OpenTURNS is timed for its run alone, without
starting Python or building the problem, and evaluates whole blocks through its own compiled parser.
"""

import json
import re
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import openturns as ot

import timing

SAMPLES, BLOCK = 100_000, 10_000
MOST = 1 / 3


def marginal(variable: dict[str, Any]) -> ot.Distribution:
    mean, sd = variable["mean"], variable["sd"]
    if variable["dist"] == "lognormal":
        return ot.LogNormalMuSigma(mean, sd).getDistribution()
    return {"normal": ot.Normal(mean, sd), "exponential": ot.Exponential(1 / sd, mean - sd)}[variable["dist"]]


def subset_sampling(problem: dict[str, Any]) -> tuple[float, float]:
    """The seconds and the probability."""
    function = ot.SymbolicFunction(list(problem["variables"]), [re.sub(r"\s+", "", problem["limit_state"])])
    joint = ot.ComposedDistribution([marginal(variable) for variable in problem["variables"].values()])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.LessOrEqual(), 0)
    algorithm = ot.SubsetSampling(event)
    algorithm.setBlockSize(BLOCK)
    algorithm.setMaximumOuterSampling(SAMPLES // BLOCK)
    ot.RandomGenerator.SetSeed(1)
    start = time.perf_counter()
    algorithm.run()
    return time.perf_counter() - start, algorithm.getResult().getProbabilityEstimate()


def own_run(problem: dict[str, Any]) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder) / "problem.yaml"
        case.write_text(json.dumps({key: problem[key] for key in ("variables", "limit_state")}))
        run = timing.bwopt("reliability", str(case), repeats=3)
    return run.seconds, json.loads(run.output)["pf"]


def main() -> int:
    ot.Log.Show(ot.Log.NONE)
    rows, ours, theirs = [], 0.0, 0.0
    for problem in json.loads((timing.ROOT / "tests/data/reliability-benchmarks.json").read_text())["problems"]:
        (seconds, pf), (their_seconds, their_pf) = own_run(problem), subset_sampling(problem)
        ours, theirs = ours + seconds, theirs + their_seconds
        rows.append([problem["name"], f"{problem['pf']:.3g}", f"{pf / problem['pf'] - 1:+.1%}",
                     f"{their_pf / problem['pf'] - 1:+.1%}", f"{seconds:.3f}", f"{their_seconds:.3f}",
                     f"{seconds / their_seconds:.2f}"])
    rows.append(["All", "", "", "", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"])
    timing.table(f"Reliability beside OpenTURNS {ot.__version__} ({timing.processor()})",
                 ["Problem", "Pf", "bwopt's error", "OpenTURNS' error", "bwopt, s", "OpenTURNS, s", "Ratio"], rows)
    print(f"\nThe ratio for all problems must be at most {MOST:.2f}.")
    return int(ours > MOST * theirs)


if __name__ == "__main__":
    sys.exit(main())
