"""The life-cycle engine beside the NumPy reference, and against itself at other sizes."""

import json
import sys
from typing import Any

from timing import Run, bwopt, once, processor, table

SIZE = ["--points", "64", "--lives", "100000"]
WAVE_COUNT = ["cases/case-b.yaml", "--set", "damage.accumulation=wave-count"]
ROCK = ["cases/case-a.yaml", "--set", "damage.accumulation=equivalent-waves"]
PLAIN = ["cases/case-b.yaml"]


def reference(words: list[str]) -> Run:
    return once([sys.executable, "tests/bench/lifecycle_numpy.py", *words, *SIZE])


def result(run: Run) -> dict[str, Any]:
    return json.loads(run.output)


def error(run: Run) -> str:
    optimum = result(run)["optimum"]
    return f"{100 * optimum['total_standard_error'] / optimum['cost']['total']:.3f} %"


def beside(name: str, ours: Run, theirs: Run) -> list[str]:
    return [name, result(ours)["instructions"] or "integral", f"{theirs.seconds:.1f} s", f"{ours.seconds:.3f} s",
            f"{theirs.seconds / ours.seconds:.0f}", f"{theirs.megabytes:.0f} MB", f"{ours.megabytes:.0f} MB", error(ours)]


def against_reference() -> None:
    cubes = reference(WAVE_COUNT)
    widths = {result(run)["instructions"]: run
              for run in (bwopt("optimise", *WAVE_COUNT, *SIZE, "--lanes", lanes) for lanes in ("16", "8", "4"))}
    rows = [beside("Case B, wave-count", run, cubes) for run in widths.values()]
    rows.append(beside("Case A, equivalent-waves", bwopt("optimise", *ROCK, *SIZE), reference(ROCK)))
    plain = reference(PLAIN)
    rows.append(beside("Case B, no accumulation", bwopt("optimise", *PLAIN, *SIZE), plain))
    rows.append(beside("The same at the default accuracy", bwopt("optimise", *PLAIN), plain))
    table(f"64 designs by 100,000 lives, on {processor()}",
          ["Job", "Method", "NumPy", "bwopt", "Ratio", "NumPy memory", "bwopt memory", "Error of the total"], rows)


def scaling() -> None:
    base = bwopt("optimise", *WAVE_COUNT, *SIZE)
    changes = {"Ten times the lives": ["--lives", "1000000"], "Ten times the designs": ["--points", "640"],
               "Ten times the service life": ["--set", "economy.service_life=500"], "One thread": ["--threads", "1"]}
    runs = {name: bwopt("optimise", *WAVE_COUNT, *SIZE, *words, repeats=3) for name, words in changes.items()}
    table("Scaling from the first job", ["Change", "Time", "Memory"],
          [[name, f"{run.seconds / base.seconds:.2f} times", f"{run.megabytes:.0f} MB"] for name, run in runs.items()])


def sweeps() -> None:
    cases = [f"cases/case-{name}.yaml" for name in "abc"]
    single = sum(bwopt("optimise", case).seconds for case in cases)
    swept = sum(bwopt("sweep", case, "--scenarios", "cases/tables-5-to-7.csv").seconds for case in cases)
    table("Sweeps", ["Three runs", "The paper's 18 scenarios", "Ratio"],
          [[f"{single:.2f} s", f"{swept:.2f} s", f"{swept / single:.2f}"]])


def at_default_accuracy() -> None:
    accumulating = [*PLAIN, "--set", "damage.accumulation=equivalent-waves"]
    jobs = {"Case B, equivalent-waves": accumulating,
            "The same with a 100-year life": [*accumulating, "--set", "economy.service_life=100"],
            "mol-tetrapods.yaml": ["cases/mol-tetrapods.yaml"], "harbour-study.yaml": ["cases/harbour-study.yaml"]}
    runs = {name: bwopt("optimise", *words, repeats=1) for name, words in jobs.items()}
    table("At the default accuracy", ["Job", "Lives", "Time", "Memory", "Error of the total"],
          [[name, f"{result(run)['optimum']['lives']:,}", f"{run.seconds:.2f} s", f"{run.megabytes:.0f} MB", error(run)]
           for name, run in runs.items()])


against_reference()
scaling()
sweeps()
at_default_accuracy()
