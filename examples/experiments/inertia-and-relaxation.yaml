# A fused lasso of 40 rows and 400 features, where L = 677.93. Each sigma is fitted to tau, at 99% of its bound.
problem: lasso
features: data/small-features.csv
response: data/small-response.csv
l1: 20
fusion: 200
solver:
  tolerance: 0.01
  polish: false
  max_iterations: 2000
  stopping: {rule: distance, below: 1e-6}
  algorithm: pd3o
  iteration: inertial_relaxed
sweep:
  cases:
    - {label: tau L = 1, tau: 0.00147507}
    - {label: tau L = 1.5, tau: 0.00221261}
    - {label: tau L = 1.99, tau: 0.00293540}
  grid:
    iteration.inertia: {from: 0, to: 0.9, points: 16}
    iteration.relaxation: {from: 0.1, to: 1.9, points: 19}
