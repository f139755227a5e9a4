"""Answers as eigen.cpp does, for NumPy or, given the argument numexpr, for that. It says nan for what it cannot do."""
import sys
import time

import numpy as np


def workloads(bits, n):
    fill = lambda count, seed: ((1 + np.arange(count) * (2 * seed + 3) % 17) / 8).astype(f'float{bits}')
    a, b, c = (fill(n * n, seed).reshape(n, n) for seed in (1, 2, 3))
    row, column, out = fill(n, 4), fill(n, 5)[:, None], np.zeros_like(a)
    up, down, left, right, middle = a[:-2, 1:-1], a[2:, 1:-1], a[1:-1, :-2], a[1:-1, 2:], out[1:-1, 1:-1]
    if sys.argv[1] == 'numexpr':
        import numexpr
        numexpr.set_num_threads(1)
        names = {**locals(), 'quarter': a.dtype.type(0.25)}
        run = lambda text, **options: lambda: numexpr.evaluate(text, local_dict=names, **options)
        return [
            run('a + b * c', out=out), run('where(a > b, a * 2, c - b)', out=out), run('(a - row) * column', out=out),
            run('quarter * (up + down + left + right)', out=middle), run('sum(a * b)'), run('max(a)'),
            run('sum(a, axis=0)'), run('sum(a, axis=1)'), run('exp(-a * a) * b', out=out), run('log(a) + b', out=out),
            run('sin(a) * b + c', out=out), None,
        ]
    return [
        lambda: np.add(a, np.multiply(b, c, out), out),
        lambda: np.where(a > b, a * 2, c - b),
        lambda: np.multiply(np.subtract(a, row, out), column, out),
        lambda: np.multiply(up + down + left + right, 0.25, middle),
        lambda: np.multiply(a, b, out).sum(),
        a.max,
        lambda: a.sum(axis=0),
        lambda: a.sum(axis=1),
        lambda: np.multiply(np.exp(np.multiply(np.negative(a, out), a, out), out), b, out),
        lambda: np.add(np.log(a, out), b, out),
        lambda: np.add(np.multiply(np.sin(a, out), b, out), c, out),
        lambda: np.matmul(a, b, out),
    ]


current = None
for line in sys.stdin:
    workload, bits, side, calls = map(int, line.split())
    if current != (bits, side):
        current, runs = (bits, side), workloads(bits, side)
    run = runs[workload]
    start = time.perf_counter()
    for _ in range(calls):
        run()
    elapsed = 1000 * (time.perf_counter() - start)
    print('nan' if run is None else elapsed / calls if calls else np.sum(run(), dtype=np.float64), flush=True)
