# A simulated noisy signal with the levels 0, 2, -1 and 1, which change after values 60, 100 and 170.
problem: lasso
response: signal.csv
fusion: 4
