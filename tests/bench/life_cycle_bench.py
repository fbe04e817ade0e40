"""The life-cycle engine beside the NumPy reference, and against itself at other sizes."""

import json
import sys
from typing import Any

from timing import Run, bwopt, first_release, once, processor, table

SIZE = ["--points", "64", "--lives", "100000"]
WAVE_COUNT = ["cases/case-b.yaml", "--set", "damage.accumulation=wave-count"]
ROCK = ["cases/case-a.yaml", "--set", "damage.accumulation=equivalent-waves"]
ACCUMULATING = ["cases/case-b.yaml", "--set", "damage.accumulation=equivalent-waves"]
HARBOUR = ["cases/harbour-study.yaml"]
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


def real_study() -> None:
    """NumPy takes one design at a time and as long for each, so it gets four of the 64."""
    harbour, paper = (bwopt("optimise", *case, *SIZE) for case in (HARBOUR, ACCUMULATING))
    numpy = 16 * once([sys.executable, "tests/bench/breakwater_numpy.py", "cases/harbour-study.yaml", "--set",
                       "site.waves={rate: 4.17, threshold: 4.9, scale: 1.06, shape: 1.39}", "--lives", "100000",
                       "--mass", "35", "46", "61", "80"]).seconds
    larger = bwopt("optimise", *HARBOUR, *SIZE, "--lives", "1000000", repeats=1)
    table("The harbour study, 64 designs by 100,000 lives", ["Beside", "Its time", "The harbour study", "Ratio"],
          [["Case B, equivalent-waves", f"{paper.seconds:.2f} s", f"{harbour.seconds:.2f} s",
            f"{harbour.seconds / paper.seconds:.1f} times as long"],
           ["NumPy", f"{numpy:.0f} s", f"{harbour.seconds:.2f} s", f"{numpy / harbour.seconds:.0f} times as fast"],
           ["Ten times the lives", f"{larger.megabytes:.0f} MB", f"{harbour.megabytes:.0f} MB", "in memory"]])


def against_first_release() -> None:
    old = first_release()
    if not old:
        print("\nRelease 0.1.0 is not in this checkout's history, so it is not compared.")
        return
    jobs = {"Case B": (PLAIN, 9), "Case B, 100,000 lives": ([*PLAIN, *SIZE], 9),
            "Case B, wave-count, 100,000 lives": ([*WAVE_COUNT, *SIZE], 5),
            "Case B, equivalent-waves, 100,000 lives": ([*ACCUMULATING, *SIZE], 5),
            "mol-tetrapods.yaml": (["cases/mol-tetrapods.yaml"], 1), "harbour-study.yaml": (HARBOUR, 1),
            "Slope and crest, P_F at most 1e-5": (["tests/bench/slope-and-crest.yaml"], 1)}
    rows = []
    for name, (words, repeats) in jobs.items():
        words = [word.replace("cases/", "tests/data/release-0.1.0/cases/") for word in words]  # which both can read
        then = bwopt("optimise", *words, repeats=repeats, program=old)
        now = bwopt("optimise", *words, "--set", "site.steepness_at=toe", repeats=max(repeats, 3))  # the same model
        rows.append([name, f"{then.seconds:.3g} s", f"{now.seconds:.3g} s", f"{then.seconds / now.seconds:.2f}",
                     f"{now.megabytes:.0f} MB", error(now)])
    table("Beside release 0.1.0", ["Job", "0.1.0", "Now", "Times as fast", "Memory", "Error of the total"], rows)


for part in (real_study, against_first_release, against_reference, scaling, sweeps):
    if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
        part()
