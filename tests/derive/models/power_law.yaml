title: SIRS with incidence that is quadratic in the infected
equations:
  S: b - d*S - k*S*I^2/(1 + alpha*I^2) + nu*R
  I: k*S*I^2/(1 + alpha*I^2) - (d + gamma)*I
  R: gamma*I - (d + nu)*R
scenarios:
  bistable: {values: {b: 1, d: 0.1, k: 0.3, alpha: 0.5, gamma: 0.4, nu: 0.1}}
