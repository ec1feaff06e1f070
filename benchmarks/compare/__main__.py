"""Compares proxsplit with other solvers, checks every answer, and prints the tables of docs/reference/benchmarks.md."""

import argparse
import os
import tempfile
from pathlib import Path

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}  # NumPy reads these when it is imported.

import building
import declared
import denoising
import energy
import fused
import growth
import lasso
import losses
import micro
import mllib
import networks
import ours
import small
import spark
import suites
from harness import Harness

BENCHMARKS = {
    "energy": energy.measure,
    "networks": networks.measure,
    "lasso": lasso.measure,
    "losses": losses.measure,
    "fused": fused.measure,
    "denoising": denoising.measure,
    "declared": declared.measure,
    "products": micro.products,
    "start": small.start,
    "building": building.measure,
    "netlib": suites.netlib,
    "sdplib": suites.sdplib,
    "reading": micro.reading,
    "steps": micro.steps,
    "growth": growth.measure,
    "million": growth.million,
    "spark": spark.measure,
    "mllib": mllib.measure,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 benchmarks/compare", description=__doc__)
    parser.add_argument("benchmarks", nargs="*", metavar="BENCHMARK", help=f"any of {', '.join(BENCHMARKS)}; by default all")
    parser.add_argument("--shared", type=Path, metavar="DIR", help="the folder of the reference cases; without it they are left out")
    parser.add_argument("--trial", action="store_true", help="shrink every problem, to see that the benchmarks run")
    options = parser.parse_args()
    for name in set(options.benchmarks) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {name}; choose from {', '.join(BENCHMARKS)}")
    if options.shared and not (options.shared / "reference").is_dir():
        parser.error(f"{options.shared} has no folder named reference")
    ours.build()
    for name in options.benchmarks or BENCHMARKS:
        print(f"\n## {name}\n", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            BENCHMARKS[name](Harness(Path(scratch), options.shared and options.shared.resolve(), options.trial))


main()
