"""Our figures beside those of Sørensen & Burcharth (2005), with the shipped inputs and with the printed ones."""

import json
import re
from typing import Any

from timing import ROOT, bwopt, table

TABLES = [("5", "a", "tables-5-to-7"), ("6", "b", "tables-5-to-7"), ("7", "c", "tables-5-to-7"), ("8", "c", "table-8")]
# The paper's rows stand once, in the test that holds us to them.
NUMBERS = re.findall(r"\{((?:[\d.]+,\s+){5}[\d.]+)\}", (ROOT / "tests/paper_test.c").read_text())
PAPER = [[float(number) for number in row.split(",")] for row in NUMBERS]
PRINTED = {
    "Nothing: the shipped inputs": lambda case: [],
    "The cubes' model factor has sd 0.0645": lambda case: ["armour.load_factor.sd=0.0645"] * (case != "a"),
    "Statistical uncertainty is included": lambda case: [f"site.waves.sample_size={15 if case == 'c' else 46}"],
    "R = 1.5": lambda case: ["costs.repair_factor=1.5"],
}


def rows(settings: Any) -> list[tuple[str, dict[str, Any], dict[str, Any], list[float], str]]:
    found = []
    for number, case, scenarios in TABLES:
        words = [word for setting in settings(case) for word in ("--set", setting)]
        sweep = bwopt("sweep", f"cases/case-{case}.yaml", "--scenarios", f"cases/{scenarios}.csv", *words, repeats=1)
        variable = "mass" if case == "a" else "return_period"
        for scenario in json.loads(sweep.output)["scenarios"]:
            paper = PAPER[len(found)]
            same = next(design for design in scenario["candidates"] if design[variable] == paper[0])
            found.append((number, scenario, same, paper, variable))
    return found


def figures(design: dict[str, Any]) -> list[float]:
    events, cost = design["events"], design["cost"]
    return [events["sls"], events["rls"] + events["uls"], cost["construction"] / 1e6, cost["total"] / 1e6]


def printed(paper: list[float]) -> list[float]:
    return [paper[1], paper[2] + paper[3], paper[4], paper[5]]


def dearer(scenario: dict[str, Any], same: dict[str, Any]) -> float:
    return 100 * (same["cost"]["total"] / scenario["best_candidate"]["cost"]["total"] - 1)


def summary(name: str, settings: Any) -> list[str]:
    found = rows(settings)
    ratios = [[ours / theirs for ours, theirs in zip(figures(same), printed(paper))] for _, _, same, paper, _ in found]
    matches = sum(scenario["best_candidate"][variable] == paper[0] for _, scenario, _, paper, variable in found)
    return [name, *(f"{min(column):.2f} to {max(column):.2f}" for column in zip(*ratios)), f"{matches} of {len(found)}",
            f"{max(dearer(scenario, same) for _, scenario, same, _, _ in found):.1f} %"]


table("Paper / bwopt", ["Table", "Scenario", "Best design", "SLS", "RLS + ULS", "Construction", "Total", "Dearer"],
      [[number, scenario["set"]["name"], f"{paper[0]:g} / {scenario['best_candidate'][variable]:g}",
        *(f"{theirs:.3g} / {ours:.3g}" for theirs, ours in zip(printed(paper), figures(same))), f"{dearer(scenario, same):.2f} %"]
       for number, scenario, same, paper, variable in rows(lambda case: [])])
PRINTED["All three"] = lambda case, changes=tuple(PRINTED.values()): [setting for change in changes for setting in change(case)]
table("bwopt over paper", ["As printed", "SLS", "RLS + ULS", "Construction", "Total", "Same optimum", "Dearer, at most"],
      [summary(name, settings) for name, settings in PRINTED.items()])
