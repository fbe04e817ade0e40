"""A caisson's life, wave by wave, from the published formulae. It shares no code and no short cut with the engine:
every wave is drawn, and the slide comes from stepping the equation of motion."""

import numpy as np

G, RHO = 9.81, 1.025


def wave_length(period, depth):
    deep = G * period**2 / (2 * np.pi)
    length = deep
    for _ in range(60):
        length = (length + deep * np.tanh(2 * np.pi * depth / length)) / 2
    return length


def breaking_height(period, seaward, slope):
    deep = G * period**2 / (2 * np.pi)
    return 0.17 * deep * (1 - np.exp(-1.5 * np.pi * seaward / deep * (1 + 15 * slope**(4 / 3))))


def goda(height, length, h, d, base, crest, seaward, berm=None, cosine=1.0):
    """FH, MH, pu and alpha*, with all levels from the water of the moment."""
    kh = 2 * np.pi * h / length
    a1 = 0.6 + 0.5 * (2 * kh / np.sinh(2 * kh))**2
    a2 = np.minimum((seaward - d) / (3 * seaward) * (height / d)**2, 2 * d / height)
    a3 = 1 - base / h * (1 - 1 / np.cosh(kh))
    if berm is not None:
        wide, high = berm / length - 0.12, (h - d) / h - 0.6
        d11, d22 = 0.93 * wide + 0.36 * high, -0.36 * wide + 0.93 * high
        d1, d2 = np.where(d11 <= 0, 20, 15) * d11, np.where(d22 <= 0, 4.9, 3) * d22
        a2 = np.maximum(a2, np.minimum(height / d, 2) * np.where(d2 <= 0, np.cos(d2), np.cosh(d2)**-0.5) / np.cosh(d1))
    head, reach = 0.5 * (1 + cosine) * RHO * G * height, 0.75 * (1 + cosine) * height
    p1 = (a1 + a2 * cosine**2) * head
    p3, p4, top = a3 * p1, p1 * np.maximum(1 - crest / reach, 0), np.minimum(reach, crest)
    force = (p1 + p3) * base / 2 + (p1 + p4) * top / 2
    moment = (2 * p1 + p3) * base**2 / 6 + (p1 + p4) * base * top / 2 + (p1 + 2 * p4) * top**2 / 6
    return force, moment, a1 * a3 * head, a2


def unit_slide(ratios, steps=4000):
    """Under a triangular pulse of peak, duration and mass 1, against resistances of `ratios`."""
    speed, slide = np.zeros_like(ratios), np.zeros_like(ratios)
    for time in (np.arange(steps) + 0.5) / steps:
        faster = np.maximum(speed + (1 - abs(2 * time - 1) - ratios) / steps, 0)
        slide += (speed + faster) / 2 / steps
        speed = faster
    return slide + speed**2 / (2 * ratios)


RATIOS = np.linspace(0.05, 1, 2000)
SLIDES = unit_slide(RATIOS)


def storm_results(case, width, rng, time, life_values):
    """Each storm's slide, and whether it overturns the caisson or passes the heel pressure."""
    site, caisson, crest = case["site"], case["caisson"], case["section"]["crest_level"]
    waves, law, count = site["waves"], site["period"], len(time)
    friction, push, lift = (values[:, None] for values in life_values)
    offshore = waves["threshold"] + waves["scale"] * rng.weibull(waves["shape"], (count, 1))
    sigma = np.sqrt(np.log1p(law["cov"]**2))
    period = 1.2 / 1.05 * law["factor"] * offshore**law["exponent"] * rng.lognormal(-sigma**2 / 2, sigma, (count, 1))
    level = (rng.uniform(site["tide"]["min"], site["tide"]["max"], (count, 1)) + site["sea_level_rise"] * time[:, None]
             + rng.normal(site["surge"]["per_height"] * offshore, site["surge"]["sd"]))
    sectors = site["sectors"]
    chosen = rng.choice(len(sectors), (count, 1), p=[sector["share"] for sector in sectors])
    hs = offshore * np.array([sector["refraction"] for sector in sectors])[chosen]
    angles = abs((np.array([sector["direction"] for sector in sectors]) - case["section"]["facing"] + 180) % 360 - 180)
    cosine = np.cos(np.radians(np.maximum(angles - 15, 0)))[chosen]
    h, base = site["depth"] + level, caisson["base_depth"] + level
    seaward = h + 5 * hs * site["bed_slope"]
    heights = np.minimum(rng.rayleigh(hs / 2, (count, site["waves_per_storm"])),
                         breaking_height(period, seaward, site["bed_slope"]))
    force, moment, pu, alpha = goda(heights, wave_length(period, h), h, caisson["berm_depth"] + level, base, crest - level,
                                    seaward, caisson["berm_width"], cosine)
    mass = caisson["density"] * width * (caisson["base_depth"] + crest)
    weight, uplift = G * (mass - RHO * base * width), lift * pu * width / 2
    peak = push * force + friction * uplift
    duration = (0.5 - heights / (8 * h)) * period / (alpha**0.3 + 1)**2
    slides = np.interp(friction * weight / peak, RATIOS, SLIDES) * peak * duration**2 / (mass + 1.0855 * RHO * base**2)
    net = weight - uplift
    arm = (weight * width / 2 - 2 * uplift * width / 3 - push * moment) / net
    heel = np.where(arm <= width / 3, 2 * net / (3 * arm), 2 * net / width * (2 - 3 * arm / width))
    return slides.sum(axis=1), ((arm <= 0) | (heel > caisson["max_heel_pressure"])).any(axis=1)


def simulate(case, width, lives, seed=1):
    """By name, each life's figure. A slide counts as far as the ULS limit, at which the caisson is renewed."""
    rng = np.random.default_rng(seed)
    caisson, years = case["caisson"], case["economy"]["service_life"]
    values = [np.abs(rng.normal(caisson[key]["mean"], caisson[key]["sd"], lives))
              for key in ("friction", "horizontal_factor", "uplift_factor")]
    limits = np.array([caisson["limits"][state] for state in ("sls", "rls", "uls")])
    time, damage, slid, due = np.zeros(lives), np.zeros(lives), np.zeros(lives), np.full(lives, np.inf)
    events = np.zeros((4, lives))
    while True:
        time += rng.exponential(1 / case["site"]["waves"]["rate"], lives)
        on = np.flatnonzero(time < years)
        if not len(on):
            break
        repaired = on[due[on] <= time[on]]
        damage[repaired], due[repaired] = 0, np.inf
        slide, falls = storm_results(case, width, rng, time[on], [value[on] for value in values])
        before = np.searchsorted(limits, damage[on], "right")
        slid[on] += np.minimum(slide, limits[2] - damage[on])
        damage[on] += slide
        after = np.where(falls, 3, np.searchsorted(limits, damage[on], "right"))
        events[after, on] += after > before
        ordered, failed = on[(before == 0) & (after > 0)], on[after == 3]
        due[ordered] = time[ordered] + case["maintenance"]["delay"] / 365.25
        damage[failed], due[failed] = 0, np.inf
    return {"sls": events[1], "rls": events[2], "uls": events[3], "lifetime_failure": events[3] > 0,
            "expected_slide": slid, "slide_exceeded": slid >= 0.3}
