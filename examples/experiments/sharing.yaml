# The three quadratics of consensus.yaml, each of its own variable, under two common equations. The solution is 0.
problem: split
share:
  - {function: quadratic, with: {hessian: [2, 4]}, matrix: [[1, -1], [0, 2]]}
  - {function: quadratic, with: {hessian: [16, 2]}, matrix: [[3, 4], [2, 1]]}
  - {function: quadratic, with: {hessian: [10, 14]}, matrix: [[1, 3], [-1, 5]]}
total: [0, 0]
start: [1, 1, 1, 1, 1, 1]
solver:
  tolerance: 0.5
  check_every: 1
  stopping: {rule: distance, below: 1e-10, point: [0, 0, 0, 0, 0, 0]}
sweep:
  algorithms: [sala, dsala]
  grid:
    sigma: {from: 0.0078125, to: 32, points: 25, log: true}
