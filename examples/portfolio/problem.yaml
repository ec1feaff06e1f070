# The mix of eight assets with the best mean return, if the worst 5% of 240 simulated months may lose 4% on average.
# The last multiplier is the return that one more unit of that risk would buy.
problem: composite
data: {R: returns.csv}
variables: {w: 8}
maximize: mean(R * w)
subject_to:
  - 0 <= w <= 0.4
  - sum(w) == 1
  - cvar(-R * w, 0.95) <= 0.04
