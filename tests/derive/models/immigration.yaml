title: SIR in which some immigrants are infected
equations:
  S: (1 - p)*A - beta*S*I - d*S
  I: p*A + beta*S*I - (gamma + d)*I
  R: gamma*I - d*R
scenarios:
  some: {values: {p: 0.01, A: 10, beta: 0.0001, d: 0.02, gamma: 0.2}}
  none: {like: some, values: {p: 0}}
