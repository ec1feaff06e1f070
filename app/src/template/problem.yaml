# The flattest line that stays near some readings. Errors of up to 0.5 cost nothing.
problem: composite
data: {readings: [1, 1.4, 0.8, 4, 4.6, 3.9]}
variables: {x: 6}
minimize: deadband(x - readings, 0.5) + 0.3 * l1(diff(x))
