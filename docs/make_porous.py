#!/usr/bin/env python3
"""Write a slab of foam, a block less some random balls, as a NumPy file.

usage: make_porous.py FILE
"""
import itertools
import math
import random
import sys

SHAPE = (60, 7, 48)


def pores() -> list[tuple[tuple[float, ...], float]]:
    """Balls by centre and radius, with a wall between any two."""
    source = random.Random(2)
    balls: list[tuple[tuple[float, ...], float]] = []
    for attempt in range(600):
        radius = max(7.5 - attempt / 25, 3.9)
        x, y, z = (source.random() * extent for extent in SHAPE)
        centre = (x, 1.5 + y / 5, z)
        if all(math.dist(centre, other) > radius + size + 0.8 for other, size in balls):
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
