# Total-variation denoising of a drawn scene with added noise. With --out, the result is also written as U.png.
problem: composite
data: {F: noisy.png}
variables: {U: [64, 64]}
minimize: 0.5 * sum_squares(U - F) + 0.1 * l21(gradient(U))
