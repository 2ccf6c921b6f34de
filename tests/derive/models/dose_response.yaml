title: Cholera with a dose-response curve and direct contact
compartments: [S, I, R, B]
flows:
  - -> S: Lambda
  - S -> I: beta_e*S*B/(K + B) + beta_h*S*I
  - I -> R: gamma*I
  - R -> S: omega*R
  - -> B: xi*I
  - B ->: delta*B
  - S ->: mu*S
  - I ->: (mu + d)*I
  - R ->: mu*R
scenarios:
  high: {values: {Lambda: 1, mu: 0.0001, beta_e: 0.5, K: 1000000, beta_h: 0.00001, gamma: 0.2, omega: 0.001, xi: 10, delta: 0.33, d: 0.01}}
  low: {like: high, values: {xi: 1}}
