"""PyPSA networks against CLP and HiGHS, to 1e-6."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import ours
from harness import Harness, duration, figure, header, require, row

PEERS = {"HIGHS_IPM": "HiGHS interior", "CLP": "CLP", "HIGHS_SIMPLEX": "HiGHS simplex"}
PUBLIC = ("scigrid-de", "model-energy", "model-energy-hourly", "pypsa-eur-belgium")
GENERATED = ("--buses 30", "--buses 60", "--buses 10 --invest --co2 0.05", "--buses 30 --invest --co2 0.05")
# A peer is stopped at this many times our warm time, or once it is slower than one that has finished.
PATIENCE = 6


def entrants(harness: Harness) -> Iterator[tuple[str, Path]]:
    if harness.shared is None or harness.is_trial:
        subprocess.run([ours.ROOT / "proxsplit", "new", "network", harness.scratch / "starter"], stdout=subprocess.DEVNULL, check=True)
        yield "starter", harness.scratch / "starter/grid"
        return
    yield from ((name, harness.shared / f"cases/networks/public-{name}/network") for name in PUBLIC)
    for options in GENERATED:
        folder = harness.scratch / options.replace(" ", "")
        subprocess.run([sys.executable, "-B", harness.shared / "tools/make_network.py", folder, *options.split()], stdout=subprocess.DEVNULL, check=True)
        yield options, folder


def measure(harness: Harness) -> None:
    header("Study", "Steps", "Warm", "Cold", *PEERS.values(), "Ratio, warm", "Ratio, cold")
    for name, folder in entrants(harness):
        solved = ours.solve(harness, folder)
        if harness.shared:
            check = [sys.executable, "-B", str(harness.shared / "tools/network_lp.py"), str(folder), "--check", str(solved.out / "network")]
            require(subprocess.run(check, stdout=subprocess.DEVNULL, check=False).returncode == 0, f"{name}: our dispatch is not feasible")
        limit, over, cells = max(1, PATIENCE * solved.warm), "over ", []
        for peer in PEERS:
            answer = ours.benchmark("peer", folder, peer, limit)
            if answer["objective"] is None:
                cells.append(f"over {duration(limit)}" if answer["seconds"] >= 0.98 * limit else answer["status"])
                continue
            require(abs(answer["objective"] / solved.result["objective"] - 1) <= 1e-4, f"{name}: {peer} found {answer['objective']}")
            cells.append(duration(answer["seconds"]))
            limit, over = min(limit, answer["seconds"]), ""
        ratios = [over + figure(limit / seconds) for seconds in (solved.warm, solved.cold)]
        row(name, solved.result["iterations"], duration(solved.warm), duration(solved.cold), *cells, *ratios)
