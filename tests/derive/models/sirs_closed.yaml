title: SIRS in a closed population
compartments: [S, I, R]
define: {N: S + I + R}
flows:
  - S -> I: beta*S*I/N
  - I -> R: gamma*I
  - R -> S: omega*R
scenarios:
  high: {values: {beta: 0.5, gamma: 0.2, omega: 0.05}, initial: {S: 900, I: 10, R: 90}}
  low: {like: high, values: {beta: 0.1}}
