# Undoes a known blur of a drawn scene. The total variation keeps the noise from being sharpened too.
problem: composite
data: {F: blurred.png, K: blur.csv}
variables: {U: [32, 32]}
minimize: 0.5 * sum_squares(convolve(U, K, mirror=true) - F) + 0.002 * l21(gradient(U))
subject_to:
  - 0 <= U <= 1
