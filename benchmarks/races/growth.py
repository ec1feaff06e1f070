"""Time and memory as problems grow."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import ours
import problems
from track import Track, duration, figure, header, require, row


def entrants(track: Track, times: int) -> Iterator[tuple[str, Path]]:
    file = problems.energy(track, track.size([1, times, 4, 4, 4, 4, 4, 4, 1], [1, times, 2]))
    yield "`energy`: a tree of 8 zones", file
    features, response = problems.correlated(*track.size((1000, 5000 * times), (20, 30 * times)), 20, 3)
    yield "`lasso`: {:,} × {:,}".format(*features.shape), problems.regression(track, "lasso", features, response, l1=np.abs(features.T @ response).max() / 20)
    side = round(track.size(256, 16) * times**0.5)
    yield f"`composite`: denoising {side} × {side}", problems.denoising(track, side, 0.1)[0]
    random = np.random.default_rng(1)
    shares = [{"function": "squared_distance", "with": {"target": target}} for target in random.normal(size=(track.size(200, 2) * times, 100)).tolist()]
    yield f"`split`: {len(shares):,} shares of 100", track.problem("split", {"problem": "split", "share": shares, "total": [1] * 100})


def race(track: Track) -> None:
    header("Problem", "Steps", "One thread, warm", "Two threads, warm", "Live heap")
    for times in (1, 10):
        for name, file in entrants(track, times):
            one, two = (ours.benchmark("warm", file, track.size(4, 0), f"solver.threads={threads}") for threads in (1, 2))
            require(one["objective"] == two["objective"], f"{name}: the answers on one and two threads differ")
            nodes = f", {one['nodes']:,} nodes" if "nodes" in one else ""
            row(name + nodes, f"{one['iterations']:,}", duration(one["seconds"]), duration(two["seconds"]), f"{figure(ours.benchmark('heap', file) / 1e6)} MB")


def million(track: Track) -> None:
    file = problems.energy(track, track.size([1, 3] + [4] * 9, [1, 3]))
    run = ours.command(file, track.scratch / "out", "--tolerance", "1e-4", java="-XX:MaxRAM=16g")
    require(run.result["status"] == "optimal", f"the solve ended as {run.result['status']}")
    header("Nodes", "Steps", "Reading", "Solving", "Writing", "Resident memory")
    row(f"{run.result['nodes']:,}", run.result["iterations"], *map(duration, run.result["seconds"].values()), f"{run.resident / 1e9:.1f} GB")
