title: SIR with saturated incidence and saturated treatment
equations:
  S: A - d*S - beta*S*I/(1 + k*I)
  I: beta*S*I/(1 + k*I) - (d + gamma + epsilon)*I - r*I/(1 + alpha*I)
  R: gamma*I + r*I/(1 + alpha*I) - d*R
scenarios:
  bistable: {values: {A: 16, d: 0.1, beta: 0.01, k: 0.01, gamma: 0.01, epsilon: 0.2, r: 2, alpha: 2}}
  high: {like: bistable, values: {r: 0.5}}
  low: {like: bistable, values: {beta: 0.001}}
