# A quadratic with mu = 1 and L = 100 on a line, so the best step is 0.1. An error along the line is primal, and shrinks
# by 1 / (1 + tau mu) a step. One across it is dual, and shrinks by tau L / (1 + tau L).
problem: split
size: 2
sum:
  - {function: quadratic, with: {hessian: [100, 1]}}
  - {function: affine_set, with: {matrix: [[1, 0]], target: [0]}}
start: [1, 1]
solver:
  algorithm: partial_inverse
  tolerance: 0.5
  check_every: 1
  stopping: {rule: distance, below: 1e-10, point: [0, 0]}
sweep:
  cases:
    - {label: primal error, start: [0, 1]}
    - {label: dual error, start: [1, 0]}
    - {label: both, start: [1, 1]}
  grid:
    tau: {from: 0.01, to: 1, points: 21, log: true}
