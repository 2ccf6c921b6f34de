title: SIR with infection at birth and vaccination of newborns
compartments: [S, I, R]
equations:
  S: (1 - p)*b*(S + R) + (1 - q)*b*I - beta*S*I - b*S
  I: beta*S*I + q*b*I - (gamma + b)*I
  R: p*b*(S + R) + gamma*I - b*R
scenarios:
  high: {values: {b: 0.02, p: 0.3, q: 0.4, beta: 0.001, gamma: 0.2}, initial: {S: 990, I: 10}}
  low: {like: high, values: {p: 0.9}}
