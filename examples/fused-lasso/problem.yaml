# Which bands of a spectrum predict a concentration? 50 simulated samples at 100 wavelengths.
# The true coefficients are 1 from 500 to 545 nm, -0.5 from 700 to 770 nm and otherwise 0; the true intercept is 10.
problem: lasso
features: spectra.csv
response: concentration.csv
l1: 2
fusion: 20
intercept: true
