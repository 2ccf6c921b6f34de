title: SIR with births and a count of deaths
compartments: [S, I, R, D]
flows:
  - -> S: Lambda
  - S -> I: (1 - u)*beta*S*I
  - I -> R: gamma*I
  - I -> D: alpha*I
  - S ->: mu*S
  - I ->: mu*I
  - R ->: mu*R
scenarios:
  high: {values: {Lambda: 10, mu: 0.01, u: 0.2, beta: 0.001, gamma: 0.2, alpha: 0.01}}
  closed: {like: high, values: {Lambda: 0, mu: 0}, initial: {S: 495, I: 5}}
