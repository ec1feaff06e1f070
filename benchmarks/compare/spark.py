"""Solves on a standalone Spark cluster on the loopback address, beside the same solves on one machine."""

import contextlib
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import ours
import problems
from harness import Harness, duration, header, require, row

SPARK_HOME = ours.ROOT / "spark/target/launcher/home"
ON_CLUSTER = "-Xmx512m -Dspark.executor.memory=5g -Dspark.cores.max=2 -Dspark.scheduler.minRegisteredResourcesRatio=1"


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
def cluster(folder: Path, home: Path = SPARK_HOME) -> Iterator[str]:
    """Runs a master and two workers of one core each, and gives the master's URL."""
    daemons: list[subprocess.Popen[bytes]] = []

    def start(main: str, ready: str, *arguments: str) -> str:
        log = folder / f"daemon-{len(daemons)}.log"
        java = ["java", "-Xmx300m", "-Dspark.master.rest.enabled=false", "-cp", f"{home}/jars/*", f"org.apache.spark.deploy.{main}"]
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


def compare(file: Path, out: Path, url: str) -> None:
    alone = ours.command(file, out, "--threads", "2")
    team = ours.command(file, out, "--spark", url, java=ON_CLUSTER)
    agree = abs(team.result["objective"] / alone.result["objective"] - 1) <= 1e-6
    require(agree and alone.result["status"] == team.result["status"] == "optimal", f"{file}: the answers differ")
    name = f"Energy, {team.result['nodes']:,} nodes" if "nodes" in team.result else file.stem
    row(name, duration(alone.seconds), duration(team.seconds), alone.result["iterations"], team.result["iterations"], team.result["spark"])


def pace(file: Path, out: Path, url: str) -> None:
    """Prints the time of an iteration that does next to no work, early and late in a long run."""
    options = ["--max-iterations", "1200", "--tolerance", "1e-15", "--set", "solver.scaling=fixed", "--set", "solver.check_every=10"]
    progress = ours.command(file, out, "--spark", url, *options, java=ON_CLUSTER).progress
    marks = [(float(seconds), int(iteration)) for seconds, iteration in re.findall(r"([\d.]+) s +iteration (\d+)", progress)]
    header("Iterations", "Each takes")
    for (before, first), (after, last) in zip(marks, marks[1:]):
        row(f"{first} to {last}", duration((after - before) / (last - first)))


def prepare(harness: Harness) -> Path:
    """Builds the jar and fetches Spark by solving a small study, which it returns."""
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
    os.environ.pop("SPARK_HOME", None)
    small = problems.energy(harness, [1, 4, 4, 4, 4])
    ours.command(small, harness.scratch / "out", "--spark", "local", "--max-iterations", "1")
    return small


def measure(harness: Harness) -> None:
    small = prepare(harness)
    out = harness.scratch / "out"
    os.environ["SPARK_HOME"] = str(SPARK_HOME)
    with cluster(harness.scratch) as url:
        header("Problem", "One machine", "Spark", "Steps on one", "Steps on Spark", "Traffic")
        compare(small, out, url)
        if not harness.is_trial:
            trees = [problems.energy(harness, [1] + [4] * steps) for steps in (7, 9)]
            for file in (*trees, lasso(harness.scratch, 4_000_000, 50), lasso(harness.scratch, 100_000, 2000)):
                compare(file, out, url)
            print()
            pace(small, out, url)
