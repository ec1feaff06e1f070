# Two lines that meet at (1, 1), 0.05 radians apart. Douglas-Rachford spirals in, by a factor cos(0.05) a step.
problem: split
size: 2
sum:
  - {function: affine_set, with: {matrix: [[0, 1]], target: [1]}}
  - {function: affine_set, with: {matrix: [[-0.05, 1]], target: [0.95]}}
solver:
  algorithm: douglas_rachford
  tolerance: 0.5
  stopping: {rule: distance, below: 1e-10, point: [1, 1]}
  check_every: 1
  max_iterations: 100000
sweep:
  cases:
    - {label: plain}
    - {label: relaxed by 1.8, iteration: {relaxation: 1.8}}
    - {label: inertia 0.25, iteration: {scheme: inertial_relaxed, inertia: 0.25}}
    - {label: folding, iteration: folding}
    - {label: anderson, iteration: anderson}
