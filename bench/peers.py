#!/usr/bin/python3
"""Time `lambda-at model` beside scipy or GUDHI, on inputs of the benchmarks.

usage: bench/peers.py BIN NAME...

BIN is the folder with lambda-at and write_input (build/bench/bin, from the preset bench). A NAME is
one from bench/inputs.hpp, or a .npy file or facet list of your own. Our time is the whole process;
the peer's leaves out starting Python and reading. Both are the best of three runs, unless they are
slow. Needs python3-scipy, python3-skimage and python3-gudhi.
"""
import json
import pathlib
import subprocess
import sys
import tempfile
import time
from typing import Any, Callable

import gudhi
import numpy
import scipy.ndimage
import skimage.measure

Job = Callable[[], list[int]]
PRIME = 3


def best_time(job: Job) -> tuple[float, list[int]]:
    times: list[float] = []
    while True:
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
        if len(times) == 3 or sum(times) > 10:
            return min(times), answer


def count_by_labels(solid: Any) -> list[int]:
    """Pieces and cavities by labelling, and loops from the Euler number."""
    _, pieces = scipy.ndimage.label(solid, structure=numpy.ones((3, 3, 3)))
    _, voids = scipy.ndimage.label(~numpy.pad(solid, 1))
    euler = skimage.measure.euler_number(solid, connectivity=3)
    return [pieces, pieces + voids - 1 - euler, voids - 1]


def cubical_persistence(solid: Any) -> list[int]:
    cubes = gudhi.CubicalComplex(top_dimensional_cells=1.0 - solid)
    cubes.compute_persistence(homology_coeff_field=PRIME)
    return list(cubes.persistent_betti_numbers(0, 0))


def simplicial_persistence(facets: list[list[int]]) -> list[int]:
    simplices = gudhi.SimplexTree()
    for facet in facets:
        simplices.insert(facet)
    simplices.compute_persistence(homology_coeff_field=PRIME, persistence_dim_max=True)
    return list(simplices.betti_numbers())


def peer_for(path: pathlib.Path) -> tuple[str, Job]:
    if not path.read_bytes().startswith(b"\x93NUMPY"):
        facets = [[int(word) for word in line.split()] for line in path.read_text().splitlines()]
        return f"GUDHI mod {PRIME}", lambda: simplicial_persistence(facets)
    solid = numpy.load(path) != 0
    if solid.ndim == 3:
        return "scipy", lambda: count_by_labels(solid)
    return f"GUDHI mod {PRIME}", lambda: cubical_persistence(solid)


def our_betti(command: pathlib.Path, path: pathlib.Path) -> list[int]:
    """The Betti numbers modulo the peer's prime, which a 3D image has over any field."""
    done = subprocess.run([command, "model", path, "--json"], capture_output=True, check=True)
    model = json.loads(done.stdout)
    at_prime = [entry for entry in model["primes"] if entry.get("prime") == str(PRIME)]
    return list((at_prime or [model])[0]["betti"])


def race(folder: pathlib.Path, name: str, scratch: pathlib.Path) -> bool:
    path = pathlib.Path(name)
    if not path.exists():
        path = scratch / name
        path.write_bytes(subprocess.check_output([folder / "write_input", name]))
    ours, betti = best_time(lambda: our_betti(folder / "lambda-at", path))
    peer, job = peer_for(path)
    theirs, expected = best_time(job)
    agree = numpy.trim_zeros(betti, "b") == numpy.trim_zeros(expected, "b")
    print(f"{name:20} {ours:8.3f} s   {peer:12} {theirs:8.3f} s {theirs / ours:7.1f}x"
          f"{'' if agree else '   THE ANSWERS DIFFER'}", flush=True)
    return bool(agree)


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        folder = pathlib.Path(sys.argv[1])
        results = [race(folder, name, pathlib.Path(scratch)) for name in sys.argv[2:]]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
