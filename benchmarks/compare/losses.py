"""Paths of logistic, Poisson and Cox regression against glmnet, which gets the loosest of its own tolerances at which every gap is 1e-6."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import scipy.sparse
import scipy.special

import lasso
import ours
import problems
from harness import Harness, duration, figure, header, require, row

FAMILIES = {"logistic": "binomial", "poisson": "poisson", "cox": "cox"}


@dataclass(frozen=True)
class Fit(lasso.Regression):
    """min L(Qx) + l1·‖x‖₁ for each l1. Survival times have no ties, and come in falling order."""

    loss: str = "logistic"
    events: Any = field(default_factory=list)

    def evaluate(self, eta: Any) -> tuple[float, Any, float]:
        """Returns the loss, its gradient and its infimum."""
        y = self.response
        if self.loss == "logistic":
            return np.logaddexp(0, eta).sum() - y @ eta, scipy.special.expit(eta) - y, 0
        if self.loss == "poisson":
            return np.exp(eta).sum() - y @ eta, np.exp(eta) - y, (y - scipy.special.xlogy(y, y)).sum()
        at_risk = np.cumsum(np.exp(eta))
        return self.events @ (np.log(at_risk) - eta), np.exp(eta) * np.cumsum((self.events / at_risk)[::-1])[::-1] - self.events, 0

    def gap(self, coefficients: Any) -> float:
        """The loss lies above each mixture of its tangent and its infimum, and a share of the gradient is within l1."""
        gaps = []
        for l1, x in zip(self.l1, coefficients.T, strict=True):
            eta = self.features @ x
            value, slopes, floor = self.evaluate(eta)
            share = l1 / max(l1, np.abs(self.features.T @ slopes).max())
            objective = value + l1 * np.abs(x).sum()
            gaps.append((objective - share * (value - slopes @ eta) - (1 - share) * floor) / abs(objective))
        return float(max(gaps))


def sample(loss: str, features: Any, signal: Any) -> Fit:
    random = np.random.default_rng(2)
    eta = signal / signal.std()
    if loss == "cox":
        times = random.exponential(np.exp(-eta))
        order = np.argsort(-times)
        return Fit(features[order].tocsc() if scipy.sparse.issparse(features) else features[order], times[order], [], loss=loss, events=1.0 * (random.random(len(eta)) < 0.7))
    response = random.poisson(np.exp(0.7 * eta)) if loss == "poisson" else random.random(len(eta)) < scipy.special.expit(2 * eta)
    return Fit(features, 1.0 * response, [], loss=loss)


def measure(harness: Harness) -> None:
    header("Loss", "Features", "Warm", "Cold", "glmnet", "Ratio, warm", "Ratio, cold")
    designs = {
        "dense": problems.correlated(*harness.size((1000, 10_000), (50, 200)), 50, 10),
        "sparse": problems.sparse(*harness.size((10_000, 100_000), (500, 2000))),
    }
    for storage, design in designs.items():
        for loss, family in FAMILIES.items():
            data = sample(loss, *design)
            largest = np.abs(data.features.T @ data.evaluate(np.zeros(len(data.response)))[1]).max()
            data.l1.extend((largest * np.geomspace(1, harness.size(0.05, 0.5), harness.size(50, 3))).tolist())
            keys = {"loss": loss, "l1": data.l1} | ({"event": data.events.tolist()} if loss == "cox" else {})
            file = problems.regression(harness, loss, data.features, data.response, **keys)
            # The bound here is cruder than our own where an objective passes through 0, so we too may need a tighter tolerance.
            for tolerance in ("1e-6", "1e-7", "1e-8"):
                solved = ours.solve(harness, file, f"solver.tolerance={tolerance}")
                if (gap := data.gap(lasso.coefficients_in(solved.out, data))) <= lasso.GAP:
                    break
            require(gap <= lasso.GAP, f"{loss}: our gap is too large")
            limit = lasso.PATIENCE / 2 * solved.cold
            seconds, is_done = lasso.tuned(harness, data, lasso.glmnet(harness, data, limit, family, data.events), limit)
            over = "" if is_done else "over "
            name = "{:,} × {:,}, {}".format(*data.features.shape, storage)
            row(loss, name, duration(solved.warm), duration(solved.cold), *(over + cell for cell in (duration(seconds), figure(seconds / solved.warm), figure(seconds / solved.cold))))
