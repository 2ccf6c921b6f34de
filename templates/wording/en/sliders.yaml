no-script: The sliders need JavaScript, which this browser has turned off.
reset: Reset
until: until
solution: Solution
eigenvalues: Eigenvalues
time: time
real-part: real part
imaginary-part: imaginary part
equilibrium: Equilibrium
disease-free: disease-free
endemic: endemic
stable: stable
unstable: unstable
neutral: neutral
unknown: not known
inadmissible: These values are outside the model's assumptions.
searched: The endemic equilibria come from a numerical search, which may miss one.
stopped: The solution could not be followed to the end.
