title: SIS with Ricker births
define: {N: S + I}
equations:
  S: b*N*exp(-a*N) - d*S - beta*S*I/N + gamma*I
  I: beta*S*I/N - (d + epsilon + gamma)*I
assume: [d < b]
scenarios:
  high: {values: {b: 0.3, a: 0.001, d: 0.1, beta: 0.9, gamma: 0.2, epsilon: 0.05}}
  low: {like: high, values: {beta: 0.2}}
