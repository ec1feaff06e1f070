# Denoising 32 values: minimise ||x - d||^2 / 2 + 0.1 ||Hx||_1, with H the Hadamard transform. The exact answer is H soft(Hd, 0.1).
problem: split
size: 32
sum:
  - {function: squared_distance, with: {target: data/signal.csv}}
  - {function: l1, weight: 0.1, matrix: hadamard}
solver:
  tolerance: 0.5
  check_every: 1
  max_iterations: 2000
  stopping: {rule: distance, below: 1e-6, point: data/signal-exact.csv}
sweep:
  algorithms: [ip_admm, ripag_1, ripag_2, ripag_3, chambolle_pock, davis_yin]
  # The last two have no step that grows, so they refuse the growing cases.
  cases:
    - {label: fixed, tau: 0.7}
    - {label: "growing, a = 1000", tau: 0.3, iteration: {growing: true, a: 1000}}
    - {label: "growing, a = 10", tau: 0.01, iteration: {growing: true, a: 10}}
    - {label: "growing, a = 3", tau: 1, iteration: {growing: true, a: 3}}
