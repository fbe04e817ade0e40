"""Seeded random cases that mix the features of a whole breakwater, and leave all they can to the defaults."""

import random

from harness import changed

PRICES = {"armour": 110, "filter1": 50, "filter2": 40, "core": 22, "toe": 60, "rear": 60, "crown_wall": 220, "caisson": 150}
FRACTIONS = {"sls": 0.02, "rls": 0.05, "uls": 0.15}
ARMOURS = [
    {"armour": {"formula": "vdm-rock", "permeability": 0.4, "density": 2.65}},
    {"armour": {"formula": "van-gent-rock", "permeability": 0.3, "density": 2.65}},
    {"armour": {"formula": "vdm-cubes", "density": 2.4}},
    {"armour": {"formula": "vdm-tetrapods", "density": 2.4}, "damage.limits": {"sls": 0.5, "rls": 1, "uls": 1.5}},
    {"armour": {"formula": "single-layer", "unit": "accropode", "density": 2.4}},
    {"armour": {"formula": "burcharth-dolosse", "waist_ratio": 0.37, "packing_density": 0.8, "density": 2.4},
     "damage.limits": FRACTIONS},
    {"armour": {"formula": "hudson", "density": 2.65}, "damage.limits": {"sls": 3, "rls": 6, "uls": 10}},
]
BASE = {
    "site": {"depth": 10, "waves": {"dist": "weibull", "rate": 2, "threshold": 2, "scale": 0.6, "shape": 1.2}},
    "section": {"length": 300},
    "costs": {"unit_prices": PRICES, "repair_factor": 2, "downtime": {"per_day": 20000}},
    "economy": {"interest_rate": 0.04, "service_life": 20},
    "risk": {"lives": 100},
}


def mixture(seed):
    """A case to search; one in five is a caisson."""
    rng = random.Random(seed)

    def maybe(*choices):
        return rng.choice([{}, *choices])

    keys = rng.choice([{"site.steepness": 0.04}, {"site.period": {"factor": 4, "cov": 0.08}}])
    keys |= {"site.depth": rng.uniform(7, 14)} | maybe({"site.breaker_index": 0.55}, {"site.depth_limit": "goda"})
    keys |= {"site.bed_slope": 0.02} | maybe({"site.tide": {"dist": "uniform", "min": -1, "max": 1}})
    keys |= maybe({"site.sea_level_rise": 0.01}) | maybe({"site.surge": {"per_height": 0.05, "sd": 0.1}})
    keys |= maybe({"maintenance": {"policy": "state", "interval": 3}}, {"maintenance.delay": 100})
    keys |= maybe({"overtopping": {"tolerable": 1, "days": 5}}, {"overtopping": {"tolerable": 1, "days": 5},
                                                                 "design.crest_level": [4, 9]})
    if seed % 5 == 4:
        keys |= {"caisson": {"base_depth": 5.5, "density": 2.15, "range": [5, 40]}} | maybe({"toe.range": [0.5, 20]})
        keys |= {} if "design.crest_level" in keys else {"section.crest_level": 4}
    else:
        armour = ARMOURS[seed % len(ARMOURS)]
        keys |= armour | {"section.front_slope": 2, "design.variable": "mass", "design.range": [1, 25]}
        keys |= maybe({"toe": {"height": 2, "range": [0.05, 8]}}) | maybe({"rear.range": [0.05, 10]})
        keys |= maybe({"crown_wall.range": [1, 15]}, {"crown_wall": {"range": [1, 15], "base_level": 2.5, "height": 5}})
        if "rock" in armour["armour"]["formula"]:
            keys |= rng.choice([{"armour.gradings": "en13383"}, {"design.front_slope": [1.5, 3]}])
    keys |= maybe({"reaches": [{"name": "a", "site.exposure": 0.7, "section.length": 100}, {"name": "b"}]})
    return changed(BASE, keys | maybe({"design.max_lifetime_failure": 0.05}))


def sized(case, size):
    """The case with one mass or width for all its parts, and nothing to search."""
    kinds = {"armour": "mass", "toe": "mass", "rear": "mass", "crown_wall": "width", "caisson": "width"}
    return changed(case, {"design": {}} | {f"{kind}.{measure}": size for kind, measure in kinds.items() if kind in case})


def as_built(case, design):
    """The case with the sizes, crests and slopes of a design stated."""
    keys = {f"design.{key}": None for key in ("crest_level", "front_slope") if key in case.get("design", {})}
    built = changed(case, keys)
    rows = []
    for row, reach in zip(case.get("reaches", [{}]), design["reaches"], strict=True):
        stated = {f"section.{key}": reach[key] for key in ("crest_level", "front_slope") if f"design.{key}" in keys}
        for kind, part in reach["parts"].items():
            measure = "width" if kind in ("caisson", "crown_wall") else "mass"
            stated[f"{kind}.{measure}"] = part[measure]
        rows.append(row | stated)
    return built | {"reaches": rows} if "reaches" in case else changed(built, rows[0])
