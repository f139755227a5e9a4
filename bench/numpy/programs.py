# The programs of programs.mjs. For each name on its input it prints the seconds, the result and the peak memory.
import json
import sys
import time

import numpy as np
from numpy import random


def stencil():
    u = np.zeros((300, 300))
    u[0] = 1
    for step in range(200):
        u[1:-1, 1:-1] = 0.25 * (u[:-2, 1:-1] + u[2:, 1:-1] + u[1:-1, :-2] + u[1:-1, 2:])
    return u.sum()


def bodies():
    random.seed(1)
    n, dt = 300, 0.001
    position, velocity, mass = random.randn(n, 3), np.zeros((n, 3)), random.rand(n)
    for step in range(20):
        apart = position[None, :, :] - position[:, None, :]
        pull = mass * (np.sum(apart**2, axis=2) + 0.01) ** -1.5
        velocity += dt * np.sum(apart * pull[:, :, None], axis=1)
        position += dt * velocity
    return np.abs(position).sum()


def k_means():
    random.seed(2)
    points, k = random.randn(20_000, 8), 10
    centres = points[:k].copy()
    for step in range(10):
        distances = ((points[:, None, :] - centres) ** 2).sum(axis=2)
        labels = distances.argmin(axis=1)
        for j in range(k):
            centres[j] = points[labels == j].mean(axis=0)
    return centres.sum()


def logistic():
    random.seed(3)
    X = random.randn(10_000, 30)
    y = (np.dot(X, random.randn(30)) > 0).astype("float64")
    w = np.zeros(30)
    for step in range(200):
        p = 1 / (1 + np.exp(-np.dot(X, w)))
        w -= 0.1 * np.dot(X.T, p - y) / len(y)
    return w.sum()


def monte_carlo():
    random.seed(4)
    n, spot, strike, rate, sigma = 1_000_000, 100, 105, 0.05, 0.2
    x, y = random.rand(n), random.rand(n)
    pi = 4 * np.sum(x**2 + y**2 < 1) / n
    final = spot * np.exp(rate - sigma**2 / 2 + sigma * random.randn(n))
    return pi + np.exp(-rate) * np.mean(np.maximum(final - strike, 0))


def mandelbrot():
    cx, cy = np.meshgrid(np.linspace(-2, 0.6, 400), np.linspace(-1.2, 1.2, 300))
    x, y = np.zeros_like(cx), np.zeros_like(cy)
    counts = np.zeros(cx.shape, dtype="int32")
    for step in range(60):
        inside = x * x + y * y <= 4
        x, y = np.where(inside, x * x - y * y + cx, x), np.where(inside, 2 * x * y + cy, y)
        counts += inside
    return counts.sum()


def short():
    x, v = np.linspace(0, 1, 16), np.zeros(16)
    for step in range(10_000):
        force = np.roll(x, 1) + np.roll(x, -1) - 2 * x - 0.1 * v
        v = v + 0.01 * force
        x = x + 0.01 * v
    return x[3]


def long():
    a = np.linspace(0, 1, 1_000_000)
    b, c = a + 1, a * 2
    for step in range(20):
        out = 2 * a + 3 * b * c - a * a / (b + 1) + 0.5 * (c - b) * (a + c)
    return out[-1]


def kilobytes(field):
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith(field))


programs = {
    "stencil": stencil,
    "n bodies": bodies,
    "k-means": k_means,
    "logistic regression": logistic,
    "Monte Carlo": monte_carlo,
    "Mandelbrot": mandelbrot,
    "16 elements": short,
    "long expression": long,
}
start = kilobytes("VmRSS")
for name in sys.stdin:
    before = time.perf_counter()
    result = float(programs[name.strip()]())
    print(json.dumps([time.perf_counter() - before, result, kilobytes("VmHWM") - start]), flush=True)
