title: SIRS with non-monotone incidence
equations:
  S: b - d*S - k*S*I/(1 + alpha*I^2) + gamma*R
  I: k*S*I/(1 + alpha*I^2) - (d + mu)*I
  R: mu*I - (d + gamma)*R
scenarios:
  high: {values: {b: 1, d: 0.2, k: 0.2, alpha: 4, gamma: 0.3, mu: 0.15}}
  low: {like: high, values: {k: 0.05}}
