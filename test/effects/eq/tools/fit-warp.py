"""Finds B, C and D of shared-dsp/assembly/effects/eq/design/digitize.ts. It needs numpy and scipy.

The Analog model plays its prototype at a frequency that the map has moved a little. This makes the
largest error that results least, at 44.1 kHz, where 20 kHz lies nearest to Nyquist.
"""
import numpy as np
from scipy.optimize import minimize

RATE = 44100
HZ = np.concatenate([np.geomspace(20, 8000, 25), np.linspace(8200, 20000, 120)])
CORNERS_HZ = [100, 2000, 5000, 8000, 11000, 13000, 15000, 16000]
CENTRES_HZ = np.array(CORNERS_HZ + [17000, 18000, 18500, 19000, 19300, 19600, 19800, 20000])[:, None]
A = 10 ** (24 / 40)
# A cut's error counts for less, since it is allowed more.
CUT_WEIGHT = 1 / 1.5


def warp(hz, b, c, d):
    u = np.tan(np.pi * hz / RATE) ** 2
    return u * (1 + b * u) / (1 + c * u + d * u * u)


# Each prototype in dB, at w = (frequency / centre)².
def bell(w, q):
    return 10 * np.log10(((1 - w) ** 2 + w * (A / q) ** 2) / ((1 - w) ** 2 + w / (A * q) ** 2))


def shelf(w, q):
    return 10 * np.log10(((1 - A * w) ** 2 + w * A / q**2) / ((A - w) ** 2 + w * A / q**2))


def cut(w, order):
    return -10 * np.log10(1 + w[: len(CORNERS_HZ)] ** order)


def errors_db(constants):
    played, true = warp(HZ, *constants) / warp(CENTRES_HZ, *constants), (HZ / CENTRES_HZ) ** 2
    return (
        max(abs(bell(played, q) - bell(true, q)).max() for q in (0.3, 1, 3, 10)),
        max(abs(shelf(played, q) - shelf(true, q)).max() for q in (0.5, 1.5)),
        max(abs(cut(played, n) - cut(true, n))[cut(true, n) > -24].max() for n in (8, -8)),
    )


def cost(logs):
    return max(np.multiply(errors_db(np.exp(logs)), [1, 1, CUT_WEIGHT]))


logs = np.log([0.1, 0.7, 0.04])
for _ in range(3):
    logs = minimize(cost, logs, method="Nelder-Mead", options={"maxfev": 500}).x
print("B, C, D:", np.exp(logs).round(5), "errors in dB:", np.round(errors_db(np.exp(logs)), 3))
