# Three quadratics x'Dx of one variable, by consensus. The solution is 0.
problem: split
size: 2
sum:
  - {function: quadratic, with: {hessian: [2, 4]}}
  - {function: quadratic, with: {hessian: [16, 2]}}
  - {function: quadratic, with: {hessian: [10, 14]}}
start: [1, 1]
solver:
  tolerance: 0.5
  check_every: 1
  stopping: {rule: distance, below: 1e-10, point: [0, 0]}
sweep:
  algorithms: [pda, dpda]
  grid:
    sigma: {from: 0.125, to: 512, points: 25, log: true}
