# A fused lasso of 40 rows and 400 features, where L = 677.93, over both steps.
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
sweep:
  algorithms: [condat_vu, pd3o, pd3o_2, pd3o_parallel]
  grid:
    tau: {from: 0.0002, to: 0.0032, points: 16}
    sigma: {from: 10, to: 2560, points: 17, log: true}
