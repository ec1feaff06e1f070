# Splits simulated readings into a matrix of rank 2 and a few gross errors.
problem: composite
data: {M: readings.csv}
variables: {L: [24, 20], S: [24, 20]}
minimize: nuclear(L) + 0.2 * l1(S)
subject_to:
  - L + S == M
