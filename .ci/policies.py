"""Checks the bounds and the policy of price_decomposition on the Brazilian cases in the folder that is given."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any


def solve(case: Path, *options: str) -> dict[str, Any]:
    call = ["./proxsplit", "solve", str(case / "problem.yaml"), "--json", "--quiet", *options]
    result: dict[str, Any] = json.loads(subprocess.run(call, check=True, stdout=subprocess.PIPE).stdout)
    return result


def main(cases: Path) -> None:
    optimum = json.loads((cases / "energy-brazil-tree/expected.json").read_text())["objective"]
    tree = solve(cases / "energy-brazil-tree", "--algorithm", "price_decomposition")
    if not 0.995 * optimum <= tree["price_bound"] <= tree["lower_bound"] <= optimum:
        sys.exit(f"the bounds {tree['price_bound']} and {tree['lower_bound']} do not fit the optimum {optimum}")
    large = solve(cases / "energy-brazil-sdp")
    if not large["lower_bound"] - 2 * large["objective_error"] <= large["objective"] <= 1.05 * large["lower_bound"]:
        sys.exit(f"the policy costs {large['objective']}, against the bound {large['lower_bound']}")
    print("2 of 2 policies right")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
