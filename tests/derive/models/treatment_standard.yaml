title: SEIR with standard incidence and saturated treatment
define: {N: S + E + I + R}
flows:
  - -> S: Lambda
  - S -> E: beta*S*I/N
  - E -> I: sigma*E
  - I -> R: gamma*I + r*I/(b + I)
  - S ->: mu*S
  - E ->: mu*E
  - I ->: (mu + d)*I
  - R ->: mu*R
compartments: [S, E, I, R]
scenarios:
  bistable: {values: {Lambda: 100, mu: 0.02, beta: 0.9, sigma: 0.3, gamma: 0.1, r: 5, b: 2, d: 0.05}}
  high: {like: bistable, values: {b: 50}}
