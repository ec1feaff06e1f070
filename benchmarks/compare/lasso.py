"""The lasso against scikit-learn and glmnet. Each peer gets the loosest of its own tolerances at which its gap is 1e-6."""

import csv
import math
import subprocess
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse
import yaml
from sklearn.linear_model import enet_path

import ours
import problems
from harness import Harness, duration, figure, header, require, row

GAP = 1e-6
# A peer is not tuned further once it is slower than the other, or takes this many times our cold time.
PATIENCE = 10


@dataclass(frozen=True)
class Regression:
    """min ½‖Qx − b‖² + l1·‖x‖₁ + ½·l2·‖x‖² for each l1. With an intercept, Q and b are centred, and the peers are spared that work."""

    features: Any
    response: Any
    l1: list[float]
    l2: float = 0

    def gap(self, coefficients: Any) -> float:
        """Returns the largest relative duality gap, given one column of coefficients for each l1."""
        gaps = []
        for l1, x in zip(self.l1, coefficients.T, strict=True):
            residual = self.response - self.features @ x
            squares = residual @ residual + self.l2 * x @ x
            shrink = l1 / max(l1, np.abs(self.features.T @ residual - self.l2 * x).max())
            bound = shrink * residual @ self.response - shrink**2 * squares / 2
            gaps.append((squares / 2 + l1 * np.abs(x).sum()) / bound - 1 if bound > 0 else math.inf)
        return float(max(gaps))


def scikit_learn(harness: Harness, data: Regression) -> Callable[[float], tuple[float, Any]]:
    features = data.features if scipy.sparse.issparse(data.features) else np.asfortranarray(data.features)
    # It divides the loss by the number of rows, and measures its gap against ‖b‖².
    alphas = (np.array(data.l1) + data.l2) / len(data.response)
    ratio = data.l1[0] / (data.l1[0] + data.l2)

    def fit(digits: float) -> tuple[float, Any]:
        started = time.perf_counter()
        with warnings.catch_warnings(action="ignore"):
            path = enet_path(features, data.response, l1_ratio=ratio, alphas=alphas, tol=10**-digits, max_iter=10**6, precompute=False, check_input=False)
        return time.perf_counter() - started, path[1]

    return fit


def glmnet(harness: Harness, data: Regression, limit: float, family: str = "gaussian", events: Any = ()) -> Callable[[float], tuple[float, Any]]:
    folder = harness.scratch / "glmnet"
    folder.mkdir(exist_ok=True)
    is_sparse = scipy.sparse.issparse(data.features)
    arrays = {"shape": data.features.shape, "response": data.response, "l1": data.l1, "l2": [data.l2], "events": events}
    arrays |= {"values": data.features.data, "rows": data.features.indices, "starts": data.features.indptr} if is_sparse else {"values": data.features.T}
    for name, array in arrays.items():
        np.asarray(array, dtype=float).tofile(folder / name)

    def fit(digits: float) -> tuple[float, Any]:
        # Its threshold is on squared moves.
        script = ["Rscript", str(Path(__file__).with_name("glmnet.R")), "sparse" if is_sparse else "dense", str(10 ** (-2 * digits)), family]
        with subprocess.Popen(script, cwd=folder, stdout=subprocess.PIPE, bufsize=0) as process:
            assert process.stdout is not None
            process.stdout.readline()
            try:
                seconds = float(process.communicate(timeout=2 * limit + 1)[0])
            except subprocess.TimeoutExpired:
                process.kill()
                return 2 * limit, np.zeros((data.features.shape[1], len(data.l1)))
        found = np.fromfile(folder / "coefficients")
        # A path that glmnet gives up on is short, and its other points count as 0.
        return seconds, np.pad(found, (0, len(data.l1) * data.features.shape[1] - len(found))).reshape(len(data.l1), -1).T

    return fit


def tuned(harness: Harness, data: Regression, fit: Callable[[float], tuple[float, Any]], limit: float) -> tuple[float, bool]:
    """Returns a peer's median seconds and True, or else its last time and False if it passes the limit short of the gap."""
    digits = 4.0
    while True:
        seconds, coefficients = fit(digits)
        gap = data.gap(coefficients)
        if gap <= GAP:
            return float(np.median([seconds] + [fit(digits)[0] for _ in range(harness.size(2 if seconds > 1 else 4, 0))])), True
        if seconds > limit or digits > 15:
            return seconds, False
        digits += max(0.5, min(2, math.floor(math.log10(gap / GAP)) - 1))


def coefficients_in(out: Path, data: Regression) -> Any:
    if len(data.l1) == 1:
        return np.array([[float(line["value"])] for line in csv.DictReader((out / "coefficients.csv").open())])
    coefficients = np.zeros((data.features.shape[1], len(data.l1)))
    for line in csv.DictReader((out / "path_coefficients.csv").open()):
        coefficients[int(line["feature"]) - 1, int(line["point"]) - 1] = float(line["value"])
    return coefficients


def read(file: Path) -> Regression:
    keys = yaml.safe_load(file.read_text())
    tables = {key: np.genfromtxt(file.parent / keys[key], delimiter=",") for key in ("data", "features", "response") if str(keys.get(key)).endswith(".csv")}
    tables = {key: table[1:] if np.isnan(table[0]).any() else table for key, table in tables.items()}
    features, response = (tables["data"][:, :-1], tables["data"][:, -1]) if "data" in tables else (tables["features"], tables["response"])
    return Regression(features - features.mean(axis=0), response - response.mean(), [keys["l1"]], keys.get("l2", 0))


def entrants(harness: Harness) -> Iterator[tuple[str, Path, Regression]]:
    def entrant(name: str, features: Any, response: Any, shares: Any) -> tuple[str, Path, Regression]:
        l1 = (np.abs(features.T @ response).max() * np.array(shares)).tolist()
        file = problems.regression(harness, "lasso", features, response, l1=l1)
        return "{:,} × {:,}, {}".format(*features.shape, name), file, Regression(features, response, l1)

    for name, relevant, signal_to_noise in (("noisy", 200, 3), ("clean", 50, 10)):
        dense = problems.correlated(*harness.size((1000, 20_000), (50, 200)), relevant, signal_to_noise)
        yield entrant(f"{name}, λmax/50", *dense, [1 / 50])
        yield entrant(f"{name}, λmax/150", *dense, [1 / 150])
    yield entrant("clean, 100 points to λmax/100", *dense, np.geomspace(1, 0.01, 100))
    yield entrant("sparse, λmax/10", *problems.sparse(*harness.size((50_000, 1_000_000), (500, 2000))), [1 / 10])
    for file in harness.cases("lasso-diabetes", "lasso-leukemia-elastic-net", "lasso-riboflavin"):
        yield file.parent.name, file, read(file)


def measure(harness: Harness) -> None:
    header("Problem", "Warm", "Cold", "scikit-learn", "glmnet", "Ratio, warm", "Ratio, cold")
    for name, file, data in entrants(harness):
        solved = ours.solve(harness, file)
        require(data.gap(coefficients_in(solved.out, data)) <= GAP, f"{name}: our gap is too large")
        best, over = math.inf, ""
        cells = []
        for fit in (scikit_learn(harness, data), glmnet(harness, data, PATIENCE * solved.cold)):
            seconds, is_done = tuned(harness, data, fit, min(best, PATIENCE * solved.cold))
            cells.append(("" if is_done else "over ") + duration(seconds))
            best, over = min((best, over), (seconds, "" if is_done else "over "))
        row(name, duration(solved.warm), duration(solved.cold), *cells, over + figure(best / solved.warm), over + figure(best / solved.cold))
