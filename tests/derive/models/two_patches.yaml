title: SIS in two patches with travel
equations:
  S_1: Lambda_1 - beta_1*S_1*I_1 + gamma*I_1 - mu*S_1 + m*(S_2 - S_1)
  I_1: beta_1*S_1*I_1 - (gamma + mu)*I_1 + m*(I_2 - I_1)
  S_2: Lambda_2 - beta_2*S_2*I_2 + gamma*I_2 - mu*S_2 + m*(S_1 - S_2)
  I_2: beta_2*S_2*I_2 - (gamma + mu)*I_2 + m*(I_1 - I_2)
scenarios:
  high: {values: {Lambda_1: 10, Lambda_2: 4, mu: 0.02, gamma: 0.2, m: 0.05, beta_1: 0.001, beta_2: 0.0004}}
  low: {like: high, values: {beta_1: 0.0003}}
