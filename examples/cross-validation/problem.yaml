# Chooses l1 by cross-validation, then predicts five new rows.
# The data is simulated: the features differ in scale, and only x2, x5 and x9 matter.
problem: lasso
data: training.csv
response: y
intercept: true
standardize: true
path: {points: 40}
cross_validation: {folds: 5, rule: one_standard_error}
predict: new_rows.csv
