# A fused lasso of 200 rows and 4000 features, where L = 5901.15, at sigma * tau = 1/8. MakeData.java writes its data.
problem: lasso
features: data/large-features.csv
response: data/large-response.csv
l1: 20
fusion: 200
solver:
  tolerance: 0.01
  polish: false
  max_iterations: 20000
  stopping: {rule: distance, below: 1e-6}
sweep:
  algorithms: [condat_vu, condat_vu_2, pd3o, pd3o_2]
  cases:
    - {label: tau L = 1, tau: 1.69458e-4, sigma: 737.64}
    - {label: tau L = 1.5, tau: 2.54187e-4, sigma: 491.76}
    - {label: tau L = 1.99, tau: 3.37222e-4, sigma: 370.67}
