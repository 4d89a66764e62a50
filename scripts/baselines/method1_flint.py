"""The plain script of method1.gp in python-flint: prints every coefficient vector.

usage: python3 method1_flint.py N
"""

import sys

from flint import fmpz_poly


def main() -> None:
    n = int(sys.argv[1])
    t = fmpz_poly([0, 1])
    xs = [8 * t * (t**4 - 1)] * (n - 2) + [
        (t**2 - 1) * ((n - 2) * t**4 + (2 * n - 20) * t**2 + n - 2),
        2 * t * ((n - 6) * t**4 + (2 * n + 4) * t**2 + n - 6),
    ]
    ys = [(n - 2) * (t**2 + 1) ** 3] * (n - 2) + [
        2 * t * ((n + 2) * t**4 + (2 * n - 12) * t**2 + n + 2),
        (t**2 - 1) * ((n - 2) * t**4 + (2 * n + 12) * t**2 + n - 2),
    ]
    for bit in range((n - 3).bit_length()):
        xs = [-x if i < n - 2 and i >> bit & 1 else x for i, x in enumerate(xs)]
        pairs = list(zip(xs, ys))
        p = 2 * sum((x * y for x, y in pairs), fmpz_poly([]))
        w = (n - 2) * (xs[0] ** 2 + ys[0] ** 2)
        common = p.gcd(w)
        p, w = p // common, w // common
        xs = [w * x - p * y for x, y in pairs]
        ys = [p * x + w * y for x, y in pairs]
    for pair in zip(xs, ys):
        for poly in pair:
            print(poly.coeffs()[::-1])


if __name__ == "__main__":
    main()
