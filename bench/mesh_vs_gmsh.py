#!/usr/bin/env python3
"""Times the homology of a perforated plate of tetrahedra, by lambda-at and by Gmsh's own solver.

Both programs read the same file and find the groups with a cycle for each generator, and the
Betti numbers of both are checked. Nodes and elements are shuffled, since a mesher does not number
them row by row either.
"""

import argparse
import itertools
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

GMSH_LOAD = 'Merge "plate.msh";\n'
GMSH_SOLVE = GMSH_LOAD + """
Plugin(HomologyComputation).DomainPhysicalGroups = "1";
Plugin(HomologyComputation).ComputeHomology = 1;
Plugin(HomologyComputation).ComputeCohomology = 0;
Plugin(HomologyComputation).CreatePostProcessingViews = 0;
Plugin(HomologyComputation).Run;
"""


def write_plate(path: Path, elements: int, holes: int) -> int:
    """Writes about so many tetrahedra, with holes x holes shafts, and says how many."""
    # Shafts and walls are one pitch wide. The plate is 4 times as wide as thick.
    pitches = 2 * holes + 1
    solid_share = 1 - (holes / pitches) ** 2
    pitch = max(1, round((4 * elements / 6 / solid_share) ** (1 / 3) / pitches))
    side = pitch * pitches
    columns = [(x, y) for x in range(side) for y in range(side)
               if x // pitch % 2 == 0 or y // pitch % 2 == 0]
    height = -(-elements // (6 * len(columns)))

    strides = (1, side + 1, (side + 1) ** 2)
    paths = [(0, a, a + b, a + b + c) for a, b, c in itertools.permutations(strides)]
    origins = [x + y * strides[1] + z * strides[2] for z in range(height) for x, y in columns]
    tetrahedra = [tuple(origin + step for step in path) for origin in origins for path in paths]
    points = sorted(set(itertools.chain.from_iterable(tetrahedra)))
    dice = random.Random(1)
    dice.shuffle(points)
    dice.shuffle(tetrahedra)
    numbers = {point: str(number) for number, point in enumerate(points, 1)}

    with path.open("w") as out:
        out.write(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{len(points)}\n")
        for point, number in numbers.items():
            z, rest = divmod(point, strides[2])
            out.write(f"{number} {rest % strides[1]} {rest // strides[1]} {z}\n")
        out.write(f"$EndNodes\n$Elements\n{len(tetrahedra)}\n")
        for tag, corners in enumerate(tetrahedra, 1):
            out.write(f"{tag} 4 2 1 1 {' '.join(map(numbers.__getitem__, corners))}\n")
        out.write("$EndElements\n")
    return len(tetrahedra)


def timed(title: str, command: list[str], folder: Path) -> str:
    """Runs a command, prints its times, and returns its output."""
    before, start = os.times(), time.perf_counter()
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    wall, after = time.perf_counter() - start, os.times()
    if done.returncode != 0:
        sys.exit(f"{title} failed:\n{done.stderr}")
    user = after.children_user - before.children_user
    system = after.children_system - before.children_system
    print(f"{title:36}{wall:8.2f}{user:8.2f}{system:8.2f}", flush=True)
    return done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the program lambda-at")
    parser.add_argument("--elements", type=int, default=1_000_000)
    parser.add_argument("--holes", type=int, default=5, help="along each side of the plate")
    arguments = parser.parse_args()
    expected = [1, arguments.holes ** 2, 0, 0]

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        count = write_plate(folder / "plate.msh", arguments.elements, arguments.holes)
        (folder / "load.geo").write_text(GMSH_LOAD)
        (folder / "solve.geo").write_text(GMSH_SOLVE)
        print(f"{count} tetrahedra, {expected[1]} handles")
        print(f"{'seconds':36}{'wall':>8}{'user':>8}{'system':>8}")

        ours = [str(arguments.command.resolve()), "plate.msh", "--json", "--threads", "1"]
        timed("lambda-at, groups", ours, folder)
        answer = timed("lambda-at, groups and generators", [*ours, "--generators"], folder)
        timed("Gmsh, reading only", ["gmsh", "load.geo", "-"], folder)
        log = timed("Gmsh, groups and generators", ["gmsh", "solve.geo", "-"], folder)

    found = {"lambda-at": [len(group["generators"]) for group in json.loads(answer)["homology"]],
             "Gmsh": [int(rank) for rank in re.findall(r"H_\d = (\d+)", log)[:4]]}
    for program, ranks in found.items():
        if ranks != expected:
            sys.exit(f"{program} found the Betti numbers {ranks}, not {expected}")


if __name__ == "__main__":
    main()
