"""Prints cases/synthetic-record.csv: storms with known peaks on a calm sea, with the faults of a real record."""

from datetime import datetime, timedelta

import numpy as np

YEARS, STEPS_A_DAY = 10, 4
RATE, THRESHOLD, SCALE, SHAPE = 6, 3.5, 0.9, 1.3


def heights(random: np.random.RandomState, steps: int) -> np.ndarray:
    step = np.arange(steps)
    winter = 1 + 0.7 * np.cos(2 * np.pi * step / (365.25 * STEPS_A_DAY))
    weather = np.convolve(random.normal(size=steps), np.hanning(13) / np.linalg.norm(np.hanning(13)), "same")
    sea = np.minimum((0.7 + 0.3 * winter) * np.exp(0.35 * weather), THRESHOLD - 0.2)
    for start in np.flatnonzero(random.random_sample(steps) < RATE * YEARS * winter / steps):
        peak = THRESHOLD + SCALE * random.weibull(SHAPE)
        sea = np.maximum(sea, peak * np.exp(-np.abs(step - start) / 5))
    return sea


def main() -> None:
    random = np.random.RandomState(1)
    sea = heights(random, int(YEARS * 365.25 * STEPS_A_DAY))
    sea[random.random_sample(sea.size) < 0.005] = 99
    print("# SYNTHETIC: no buoy measured this, so design nothing with it. Made by tests/fit/synthetic_record.py")
    print(f"# with {RATE} storms a year, whose peaks are Weibull: threshold {THRESHOLD}, scale {SCALE}, shape {SHAPE}.")
    print("# 99.00 stands for a missing value, and three months of 2014 are absent.")
    print("time,Hs (m)")
    for step, height in enumerate(sea):
        time = datetime(2010, 1, 1) + timedelta(days=step / STEPS_A_DAY)
        if not datetime(2014, 9, 10) < time < datetime(2014, 12, 10):
            print(f"{time:%Y-%m-%d %H:%M},{height:.2f}")


if __name__ == "__main__":
    main()
