#!/usr/bin/python3
"""Time `lambda-at --short` on images, beside the time that GUDHI takes for the Betti numbers alone.

usage: bench/short_cycles.py BIN [--alone] NAME...

BIN and NAME are as for peers.py, and a NAME must be an image. Two more kinds of name are made here:
blur-SIDE is smoothed noise, half filled, and brain-T is the head scan of Debian's mricron-data at
the threshold T, which needs python3-nibabel. --alone leaves GUDHI out; on 256^3 it needs minutes.
"""
import csv
import pathlib
import subprocess
import sys
import tempfile

import numpy
import scipy.ndimage

from peers import best_time, cubical_persistence

SCAN = "/usr/share/mricron/templates/ch2.nii.gz"


def image_file(folder: pathlib.Path, name: str, scratch: pathlib.Path) -> pathlib.Path:
    if pathlib.Path(name).exists():
        return pathlib.Path(name)
    path = scratch / f"{name}.npy"
    family, _, number = name.partition("-")
    if family == "blur":
        noise = numpy.random.RandomState(1).randint(256, size=[int(number)] * 3, dtype="u1")
        smooth = scipy.ndimage.gaussian_filter(noise, sigma=2, output="f4", mode="wrap")
        numpy.save(path, smooth > 255 / 2)
    elif family == "brain":
        import nibabel
        numpy.save(path, nibabel.load(SCAN).get_fdata() >= int(number))
    else:
        path.write_bytes(subprocess.check_output([folder / "write_input", name]))
    return path


def loop_lengths(command: pathlib.Path, image: pathlib.Path, table: pathlib.Path) -> list[int]:
    """Shortens the cycles of all degrees."""
    subprocess.run([command, image, "--short", "--output", table], capture_output=True, check=True)
    with table.open(newline="") as rows:
        return [int(row["cells"]) for row in csv.DictReader(rows) if row["degree"] == "1"]


def race(folder: pathlib.Path, name: str, scratch: pathlib.Path, alone: bool) -> bool:
    path = image_file(folder, name, scratch)
    solid = numpy.load(path) != 0
    ours, loops = best_time(lambda: loop_lengths(folder / "lambda-at", path, scratch / "all.csv"))
    print(f"{name:16} {len(loops):7} loops {sum(loops):8} edges {ours:7.2f} s "
          f"{1e6 * ours / solid.size:5.2f} us/voxel", end="\n" if alone else "", flush=True)
    if alone:
        return True
    theirs, betti = best_time(lambda: cubical_persistence(solid))
    agree = betti[1] == len(loops)
    print(f"   GUDHI {theirs:7.2f} s {theirs / ours:5.1f}x{'' if agree else '   COUNTS DIFFER'}")
    return agree


def main() -> None:
    names = [word for word in sys.argv[2:] if word != "--alone"]
    if not names:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        folder, alone = pathlib.Path(sys.argv[1]), "--alone" in sys.argv
        results = [race(folder, name, pathlib.Path(scratch), alone) for name in names]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
