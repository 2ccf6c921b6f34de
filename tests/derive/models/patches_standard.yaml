title: SIR in two patches with standard incidence and unequal travel
compartments: [S_1, I_1, R_1, S_2, I_2, R_2]
define: {N_1: S_1 + I_1 + R_1, N_2: S_2 + I_2 + R_2}
flows:
  - -> S_1: A_1
  - -> S_2: A_2
  - S_1 -> I_1: beta_1*S_1*I_1/N_1
  - S_2 -> I_2: beta_2*S_2*I_2/N_2
  - I_1 -> R_1: gamma*I_1
  - I_2 -> R_2: gamma*I_2
  - S_1 -> S_2: a*S_1
  - S_2 -> S_1: b*S_2
  - I_1 -> I_2: c*I_1
  - I_2 -> I_1: e*I_2
  - R_1 -> R_2: a*R_1
  - R_2 -> R_1: b*R_2
  - S_1 ->: mu*S_1
  - I_1 ->: (mu + d)*I_1
  - R_1 ->: mu*R_1
  - S_2 ->: mu*S_2
  - I_2 ->: (mu + d)*I_2
  - R_2 ->: mu*R_2
scenarios:
  high: {values: {A_1: 10, A_2: 4, mu: 0.02, d: 0.03, gamma: 0.2, a: 0.05, b: 0.08, c: 0.01, e: 0.02, beta_1: 0.6, beta_2: 0.1}}
  low: {like: high, values: {beta_1: 0.2}}
