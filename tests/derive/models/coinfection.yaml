title: Two SIS infections that can be carried together
compartments: [S, I_1, I_2, I_12]
infected: [I_1, I_2, I_12]
define: {f_1: beta_1*(I_1 + I_12), f_2: beta_2*(I_2 + I_12)}
flows:
  - -> S: mu
  - S -> I_1: f_1*S
  - S -> I_2: f_2*S
  - I_1 -> I_12: s*f_2*I_1
  - I_2 -> I_12: s*f_1*I_2
  - I_1 -> S: gamma_1*I_1
  - I_2 -> S: gamma_2*I_2
  - I_12 -> I_2: gamma_1*I_12
  - I_12 -> I_1: gamma_2*I_12
  - S ->: mu*S
  - I_1 ->: mu*I_1
  - I_2 ->: mu*I_2
  - I_12 ->: mu*I_12
scenarios:
  both: {values: {mu: 0.02, beta_1: 0.6, beta_2: 0.5, gamma_1: 0.2, gamma_2: 0.3, s: 1.5}}
  low: {like: both, values: {beta_1: 0.1, beta_2: 0.1}}
