#!/usr/bin/env python3
"""Measures solves on a standalone Spark cluster on the loopback address, beside the same solves on one machine. It needs NumPy."""

import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
SPARK_HOME = ROOT / "spark/target/launcher/home"
ON_CLUSTER = "-Xmx512m -Dspark.executor.memory=5g -Dspark.cores.max=2 -Dspark.scheduler.minRegisteredResourcesRatio=1"
ZONES = [f"z{k}" for k in range(8)]


def energy(folder: Path, outcomes: Sequence[int]) -> Path:
    """Writes a ring of 8 zones with 96 units, and so many equally likely inflows at each step."""
    random = np.random.default_rng(1)
    ring = list(zip(ZONES, ZONES[1:] + ZONES[:1]))
    study = {
        "problem": "energy",
        "zones": [
            {"zone": zone, "failure_cost": 2000, "storage_initial": 900, "storage_min": 0, "storage_max": 2000, "turbine_max": 700, "final_cost": 80}
            for zone in ZONES
        ],
        "thermal": [
            {"zone": zone, "unit": f"{zone}_{k}", "cost": random.uniform(10, 250), "capacity": random.uniform(20, 90)} for zone in ZONES for k in range(12)
        ],
        "lines": [{"from": a, "to": b, "capacity": 150, "cost": 1} for pair in ring for a, b in (pair, pair[::-1])],
        "demand": [{"step": step + 1} | {zone: random.uniform(600, 900) for zone in ZONES} for step in range(len(outcomes))],
        "inflow": [
            {"step": step + 1, "outcome": f"o{k}"} | {zone: random.uniform(50, 750) for zone in ZONES}
            for step, count in enumerate(outcomes)
            for k in range(count)
        ],
    }
    file = folder / f"energy-{len(outcomes)}.yaml"
    file.write_text(json.dumps(study))
    return file


def lasso(folder: Path, rows: int, features: int) -> Path:
    """Writes Gaussian features, ten of which matter, as a folder of 16 files."""
    random = np.random.default_rng(2)
    name = f"lasso-{features}"
    (folder / name).mkdir()
    response = []
    for part in range(16):
        block = random.standard_normal((rows // 16, features))
        response.append(block[:, :10].sum(axis=1) + random.standard_normal(rows // 16))
        np.save(folder / name / f"{part:02}.npy", block)
    np.save(folder / f"{name}.npy", np.concatenate(response))
    file = folder / f"{name}.yaml"
    file.write_text(json.dumps({"problem": "lasso", "features": name, "response": f"{name}.npy", "l1": rows / 100, "intercept": True}))
    return file


@contextlib.contextmanager
def cluster(folder: Path) -> Iterator[str]:
    """Runs a master and two workers of one core each, and gives the master's URL."""
    daemons: list[subprocess.Popen[bytes]] = []

    def start(main: str, ready: str, *arguments: str) -> str:
        log = folder / f"daemon-{len(daemons)}.log"
        java = ["java", "-Xmx300m", "-Dspark.master.rest.enabled=false", "-cp", f"{SPARK_HOME}/jars/*", f"org.apache.spark.deploy.{main}"]
        with log.open("w") as out:
            daemons.append(subprocess.Popen([*java, "--host", "127.0.0.1", "--port", "0", "--webui-port", "0", *arguments], stdout=out, stderr=out))
        while ready not in log.read_text():
            if daemons[-1].poll() is not None:
                sys.exit(log.read_text())
            time.sleep(0.1)
        return log.read_text()

    try:
        url = re.findall(r"spark://127\.0\.0\.1:\d+", start("master.Master", "ALIVE"))[0]
        for name in ("first", "second"):
            start("worker.Worker", "Successfully registered", "--cores", "1", "--memory", "6g", "--work-dir", str(folder / name), url)
        yield url
    finally:
        for daemon in daemons:
            daemon.terminate()
            daemon.wait()


def solve(file: Path, java_options: str, *options: str) -> tuple[dict[str, Any], float, str]:
    """Returns the result, the seconds of the whole command, and its progress."""
    started = time.perf_counter()
    command = [str(ROOT / "proxsplit"), "solve", str(file), "--json", "--out", str(file.parent / "out"), *options]
    run = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PROXSPLIT_JAVA_OPTS": java_options}, check=False)
    if not run.stdout:
        sys.exit(run.stderr)
    return json.loads(run.stdout), time.perf_counter() - started, run.stderr


def compare(file: Path, url: str) -> None:
    """Prints one row of the table, once the two answers are found to agree."""
    alone, alone_seconds, _ = solve(file, "", "--threads", "2")
    team, team_seconds, _ = solve(file, ON_CLUSTER, "--spark", url)
    if not (alone["status"] == team["status"] == "optimal" and abs(team["objective"] / alone["objective"] - 1) <= 1e-6):
        sys.exit(f"{file.name}: the answers differ: {alone} {team}")
    traffic = team["spark"]
    print(
        f"{file.stem}: {team.get('nodes', '')} nodes, {alone['iterations']} and {team['iterations']} iterations, {traffic};"
        f" alone {alone_seconds:.1f} s {alone['seconds']}; on Spark {team_seconds:.1f} s {team['seconds']}",
        flush=True,
    )


def pace(file: Path, url: str) -> None:
    """Prints the time of an iteration that does next to no work, early and late in a long run."""
    options = ["--max-iterations", "1200", "--tolerance", "1e-15", "--set", "solver.scaling=fixed", "--set", "solver.check_every=10"]
    result, _, progress = solve(file, ON_CLUSTER, "--spark", url, *options)
    marks = [(float(seconds), int(iteration)) for seconds, iteration in re.findall(r"([\d.]+) s +iteration (\d+)", progress)]
    for (before, first), (after, last) in zip(marks, marks[1:]):
        print(f"iterations {first} to {last}: {1000 * (after - before) / (last - first):.0f} ms each")
    print(result["spark"], result["seconds"], flush=True)


def main() -> None:
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
    os.environ.pop("SPARK_HOME", None)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        small = energy(folder, [1, 4, 4, 4, 4])
        solve(small, "", "--spark", "local", "--max-iterations", "1")  # This builds the jar and fetches Spark.
        os.environ["SPARK_HOME"] = str(SPARK_HOME)
        with cluster(folder) as url:
            pace(small, url)
            for file in (small, energy(folder, [1] + [4] * 7), energy(folder, [1] + [4] * 9), lasso(folder, 4_000_000, 50), lasso(folder, 100_000, 2000)):
                compare(file, url)


if __name__ == "__main__":
    main()
