title: SIRS with the susceptibles eliminated
equations:
  I: (1 - u)*beta*(N - I - R)*I - gamma*I
  R: gamma*I - omega*R
new_infections:
  I: (1 - u)*beta*(N - I - R)*I
scenarios:
  high: {values: {N: 50, u: 0.2, beta: 0.01, gamma: 0.2, omega: 0.05}}
  lasting-immunity: {like: high, values: {omega: 0}, initial: {I: 1}}
