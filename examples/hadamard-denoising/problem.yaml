# Denoises a drawn pattern that has few Hadamard coefficients. The exact answer is H soft(H F, 0.2).
problem: composite
data: {F: noisy.png}
variables: {U: [64, 64]}
minimize: 0.5 * sum_squares(U - F) + 0.2 * l1(hadamard(U))
