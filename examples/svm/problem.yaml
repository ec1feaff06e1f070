# A linear support vector machine on simulated data. The labels are -1 and 1, and the intercept b is not penalised.
problem: composite
data: {X: features.csv, y: labels.csv}
variables: {w: 4, b: 1}
minimize: hinge(1 - y .* (X * w + b)) + 0.5 * sum_squares(w)
