# The problem of best-step.yaml, with one penalty and with one for each variable.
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
    - {label: the best single step, scaling: best_step}
    - {label: the Hessian, penalty: [100, 1]}
    - {label: adapted, scaling: multidimensional}
