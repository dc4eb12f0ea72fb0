#!/usr/bin/env python3
"""Write a slab of foam, a block less some random balls, as a NumPy file.

usage: make_porous.py FILE
"""
import itertools
import math
import random
import sys

SHAPE = (72, 4, 52)


def pores() -> list[tuple[tuple[float, ...], float]]:
    """Balls by centre and radius, with a wall between any two."""
    source = random.Random(2)
    balls: list[tuple[tuple[float, ...], float]] = []
    for attempt in range(1500):
        radius = max(8 - attempt / 8, 5 - attempt / 600)
        x, z = (radius + 1 + source.random() * (SHAPE[a] - 2 * radius - 3) for a in (0, 2))
        centre = (x, 0.6 * radius, z)
        if all(math.dist(centre, other) > radius + size + 0.7 for other, size in balls):
            balls.append((centre, radius))
    return balls


def foam() -> bytes:
    """One byte for each voxel, 1 where it is solid."""
    balls = pores()
    return bytes(
        all(math.dist(voxel, centre) > radius for centre, radius in balls)
        for voxel in itertools.product(*map(range, SHAPE))
    )


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    fields = {"descr": "|u1", "fortran_order": False, "shape": SHAPE}
    header = repr(fields).ljust(117).encode() + b"\n"
    with open(sys.argv[1], "wb") as file:
        file.write(b"\x93NUMPY\x01\x00" + len(header).to_bytes(2, "little") + header + foam())


if __name__ == "__main__":
    main()
