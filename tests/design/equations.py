"""Each design equation solved for its unknown, written from the sources and apart from the program.

A function takes the parameters `p`, the characteristic Hs and the factors `f`.
"""

from math import atan, cos, cosh, exp, log, pi, radians, sin, sinh, sqrt, tanh
from typing import Callable, NamedTuple

from scipy.integrate import quad
from scipy.optimize import brentq

G = 9.81
Parameters = dict


class Factors(NamedTuple):
    h: float = 1
    z: float = 1
    c: float = 1
    shallow: bool = False
    whole: bool = False  # a deterministic design: no bias factors, but a safety factor


def biases(f: Factors) -> tuple[float, float, float, float]:
    """On FH, FU, MH and MU."""
    return (1, 1, 1, 1) if f.whole else (0.90, 0.77, 0.81, 0.72)


def safety(p: Parameters, f: Factors, key: str = "safety_factor", usual: float = 1.2) -> float:
    return p.get(key, usual) if f.whole else 1


def low_water(p: Parameters, key: str) -> float:
    return min(p[key], p[key] + p["tide"])


def surf(p: Parameters, key: str = "steepness") -> float:
    return 1 / (p["slope"] * sqrt(p[key]))


def plunging(p: Parameters) -> float:
    return (6.2 * p["damage"]**0.2 * p["permeability"]**0.18 * p["slope"]**0.5 * p["steepness"]**0.25
            * p["waves_per_storm"]**-0.1)


def surging(p: Parameters) -> float:
    big_p = p["permeability"]
    return (p["damage"]**0.2 * big_p**-0.13 * p["slope"]**(0.5 - big_p) * p["steepness"]**(-0.5 * big_p)
            * p["waves_per_storm"]**-0.1)


def dolosse(p: Parameters, a: float, b: float) -> float:
    return ((a - b * p["waist_ratio"]) * p["packing_density"] * p["damage"]**(1 / 3)
            * min(p["waves_per_storm"], 3000)**-0.1)


STABILITY = {
    "hudson": lambda p: (p["kd"] * p["slope"])**(1 / 3),
    "vdm-rock-plunging": plunging,
    "vdm-rock-surging": surging,
    "vdm-cubes": lambda p: (6.7 * p["damage"]**0.4 / p["waves_per_storm"]**0.3 + 1) * p["steepness"]**-0.1,
    "vdm-tetrapods": lambda p: (3.75 * p["damage"]**0.5 / p["waves_per_storm"]**0.25 + 0.85) * p["steepness"]**-0.2,
    "burcharth-dolosse": lambda p: dolosse(p, 47, 72),
    "burcharth-dolosse-superstructure": lambda p: dolosse(p, 43, 66),
    "berenguer-hollowed-cubes": lambda p: surf(p, "peak_steepness")**-0.1 * (3.3 + 0.7 * p["damage"]**0.4),
    "berenguer-hollowed-cubes-roundhead": lambda p: 1.8 + 6.6 * p["damage"]**0.33 * surf(p, "peak_steepness")**-0.1,
    "vdm-toe": lambda p: 8.7 * (low_water(p, "berm_depth") / low_water(p, "depth"))**1.43,
    "caisson-toe": lambda p: max(5.8 * low_water(p, "berm_depth") / low_water(p, "depth") - 0.6, 1) * p["toe_damage"]**0.19,
}


def low_crest(p: Parameters, hs: float) -> float:
    return min(1 / (1.25 - 4.8 * p["freeboard"] / hs * sqrt(p["peak_steepness"] / (2 * pi))), 1)


def burcharth_toe(p: Parameters, hs: float, f: Factors) -> float:
    return (f.z * f.h * hs / p["toe_damage"]**0.15 - 0.4 * low_water(p, "berm_depth")) / (1.6 * p["relative_density"])


def unbroken_mass(p: Parameters, hs: float, f: Factors, c0: float, c1: float, c2: float, c3: float) -> float:
    return (p["breakage"] / f.z / (c0 * p["tensile_strength"]**c2 * (f.h * hs)**c3))**(1 / c1)


def rock_runup(p: Parameters, hs: float, f: Factors) -> float:
    a, b, c, d = {"0.1%": (1.12, 1.34, 0.55, 2.58), "2%": (0.96, 1.17, 0.46, 1.97),
                  "significant": (0.72, 0.88, 0.41, 1.35)}[p["exceedance"]]
    ratio = a * surf(p) if surf(p) <= 1.5 else b * surf(p)**c
    return f.z * f.h * hs * (min(ratio, d) if p["permeability"] > 0.4 else ratio)


def wave_number(period: float, depth: float) -> float:
    return brentq(lambda k: G * k * tanh(k * depth) - (2 * pi / period)**2, 1e-6, 10, xtol=1e-15)


def head_scour(p: Parameters, hs: float, f: Factors, most: float, rate: float, onset: float) -> float:
    velocity = pi * f.h * hs / p["peak_period"] / sinh(wave_number(p["peak_period"], p["depth"]) * p["depth"])
    kc = velocity * p["peak_period"] / p["head_diameter"]
    return max(f.z * p["head_diameter"] * most * (1 - exp(-rate * (kc - onset))), 0)


def shallow_maximum(hs: float, period: float, h: float, m: float) -> float:
    """Goda's Hmax in the sea whose Hs at this depth is `hs`."""
    deep_length = G * period**2 / (2 * pi)
    if h / deep_length >= 0.2:
        return 1.8 * hs
    kh = wave_number(period, h) * h

    def shoaling(q: float) -> float:
        return (tanh(kh) * (1 + 2 * kh / sinh(2 * kh)))**-0.5 + 0.0015 * (h / deep_length)**-2.87 * q**1.27

    def significant(h0: float) -> float:
        q = h0 / deep_length
        return min(0.028 * q**-0.38 * exp(20 * m**1.5) * h0 + 0.52 * exp(4.2 * m) * h,
                   max(0.92, 0.32 * q**-0.29 * exp(2.4 * m)) * h0, shoaling(q) * h0)

    h0 = brentq(lambda x: significant(x) - hs, 0.01, 1e4, xtol=1e-13)
    q = h0 / deep_length
    return min(0.052 * q**-0.38 * exp(20 * m**1.5) * h0 + 0.63 * exp(3.8 * m) * (h + 5 * hs * m),
               max(1.65, 0.53 * q**-0.29 * exp(2.4 * m)) * h0, 1.8 * shoaling(q) * h0)


def takahashi(wave: float, h: float, d: float, relative_width: float) -> float:
    x, y = relative_width - 0.12, 0.4 - d / h
    along, across = 0.93 * x + 0.36 * y, 0.93 * y - 0.36 * x
    peak = min(wave / d, 2) / cosh(15 * along if along > 0 else 20 * along)
    return peak * (cosh(3 * across)**-0.5 if across > 0 else cos(4.9 * across))


def wall_loads(p: Parameters, hs: float, f: Factors) -> tuple[float, float, float, float]:
    """FH and MH by integrating Goda's pressures over the wall, the uplift pu, and the weight per metre of width."""
    h, d, base = (p[key] + p["tide"] for key in ("depth", "berm_depth", "base_depth"))
    crest = p["freeboard"] - p["tide"]
    wave = shallow_maximum(f.h * hs, p["wave_period"], h, p["bed_slope"]) if f.shallow else 1.8 * f.h * hs
    kh = wave_number(p["wave_period"], h) * h
    c = cos(radians(max(p["wave_angle"] - 15, 0)))
    hb = h + 5 * f.h * hs * p["bed_slope"]
    a1 = 0.6 + 0.5 * (2 * kh / sinh(2 * kh))**2
    a2 = min((hb - d) / (3 * hb) * (wave / d)**2, 2 * d / wave)
    a2 = max(a2, takahashi(wave, h, d, p["berm_width"] * kh / (2 * pi * h)))
    p1 = 0.5 * (1 + c) * (a1 + a2 * c * c) * 1.025 * G * wave
    reach = 0.75 * (1 + c) * wave

    def pressure(z: float) -> float:
        return p1 * (max(1 - z / reach, 0) if z > 0 else 1 + z / h * (1 - 1 / cosh(kh)))

    kinks = [0, min(reach, crest)]
    return (quad(pressure, -base, crest, points=kinks)[0],
            quad(lambda z: pressure(z) * (z + base), -base, crest, points=kinks)[0],
            pressure(-base) * a1 / (a1 + a2 * c * c),
            G * (p["caisson_density"] * crest + (p["caisson_density"] - 1.025) * base))


def sliding(p: Parameters, hs: float, f: Factors) -> float:
    force, _, under, weight = wall_loads(p, hs, f)
    uh, uv, _, _ = biases(f)
    return safety(p, f) * uh * force * f.z / p["friction"] / (weight - uv * under / 2)


def overturning(p: Parameters, hs: float, f: Factors) -> float:
    _, moment, under, weight = wall_loads(p, hs, f)
    _, _, umh, umv = biases(f)
    return sqrt(safety(p, f) * umh * moment / (weight / 2 - umv * under / 3))


def heel_pressure(p: Parameters, hs: float, shallow: bool, b: float) -> float | None:
    """From the eccentricity about the middle of the base, as for any footing."""
    _, moment, under, weight = wall_loads(p, hs, Factors(shallow=shallow))
    v = (weight - under / 2) * b
    e = (moment + under * b * b / 12) / v
    if v <= 0 or e >= b / 2 * (1 - 2e-6):
        return None
    return v / b * (1 + 6 * e / b) if e < b / 6 else 4 * v / (3 * (b - 2 * e))


def foundation(p: Parameters, hs: float, f: Factors, clay: bool) -> float:
    force, moment, under, weight = wall_loads(p, hs, f)
    uh, uv, umh, umv = biases(f)
    sf = safety(p, f, "bearing_safety_factor", 1)

    def drained(soil: str, upright: float, width: float, surcharge: float) -> float:
        phi, psi = radians(p[soil + "_friction"]), radians(p[soil + "_dilation"])
        t = sin(phi) * cos(psi) / (1 - sin(phi) * sin(psi)) / f.z
        nq = exp(pi * t) * (1 + sin(atan(t))) / (1 - sin(atan(t)))
        return surcharge * nq * upright**2 + p[soil + "_weight"] * width * (nq - 1) * t * upright**3

    def bears(v: float, push: float, width: float) -> bool:
        if width <= 0 or push >= v or drained("mound", 1 - push / v, width, 0) < sf * v / width:
            return False
        if not clay:
            return drained("sand", 1 - push / v, width, p["overburden"]) >= sf * v / width
        cu = p["shear_strength"] / f.c
        return sf * push <= width * cu and (
            (pi + 2) * cu * 0.5 * (1 + sqrt(1 - push / (width * cu))) + p["overburden"] >= sf * v / width)

    def stands(b: float) -> bool:
        v = (weight - uv * under / 2) * b
        width = 2 * ((weight / 2 - umv * under / 3) * b * b - umh * moment) / v
        return bears(v, uh * force, width) and bears(weight * b, 0, b)

    low, high = 0.01, 500.0
    while high - low > 1e-10:
        middle = (low + high) / 2
        low, high = (low, middle) if stands(middle) else (middle, high)
    return high


def stable_size(name: str) -> Callable:
    return lambda p, hs, f: f.z * f.h * hs / (p["relative_density"] * STABILITY[name](p))


# The name of each mode's unknown, and its value.
SOLVED = {name: ("size", stable_size(name)) for name in STABILITY} | {
    "burcharth-toe": ("size", burcharth_toe),
    "dolos-breakage": ("mass", lambda p, hs, f: unbroken_mass(p, hs, f, p["c0"], p["c1"], p["c2"], p["c3"])),
    "dolos-breakage-roundhead": ("mass", lambda p, hs, f: unbroken_mass(p, hs, f, 0.025, -0.65, -0.66, 2.42)),
    "tetrapod-breakage": ("mass", lambda p, hs, f: unbroken_mass(p, hs, f, 3.93e-3, -0.79, -2.73, 3.84)),
    "runup-rock": ("runup", rock_runup),
    "runup-hollowed-cubes": ("runup", lambda p, hs, f: f.z * f.h * hs * (0.78 + 0.17 * surf(p, "peak_steepness"))),
    "runup-dolosse": ("runup", lambda p, hs, f: f.z * f.h * hs * (0.75 + 0.11 * surf(p, "peak_steepness"))),
    "scour-steady-stream": ("scour_depth", lambda p, hs, f: head_scour(p, hs, f, 0.04, 4, 0.05)),
    "caisson-scour": ("scour_depth", lambda p, hs, f: head_scour(p, hs, f, 0.5, 0.175, 1)),
    "scour-breaking": ("scour_depth", lambda p, hs, f:
                       f.z * f.h * hs * 0.01 * (p["peak_period"] * sqrt(G * f.h * hs) / p["depth"])**1.5),
    "caisson-sliding": ("width", sliding),
    "caisson-overturning": ("width", overturning),
    "caisson-foundation-sand": ("width", lambda p, hs, f: foundation(p, hs, f, False)),
    "caisson-foundation-clay": ("width", lambda p, hs, f: foundation(p, hs, f, True)),
}


def return_value(waves: dict, years: float) -> float:
    return waves["threshold"] + waves["scale"] * log(waves["rate"] * years)**(1 / waves["shape"])


def pianc_factors(waves: dict, life: int, pf: float, cov: float, k_alpha: float, k_beta: float) -> Factors:
    """Burcharth (1992), equations 68 and 69."""
    hs = return_value(waves, life)
    gamma_h = (return_value(waves, 1 / (1 - (1 - pf)**(1 / life))) / hs
               + cov**(1 + (return_value(waves, 3 * life) / hs - 1) * k_beta * pf)
               + 0.05 / sqrt(pf * waves["sample_size"]))
    return Factors(gamma_h, 1 - k_alpha * log(pf))
