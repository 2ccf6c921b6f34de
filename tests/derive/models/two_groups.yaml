title: SIR in two groups with general mixing
equations:
  S_1: A_1 - (b_11*I_1 + b_12*I_2)*S_1 - mu*S_1
  I_1: (b_11*I_1 + b_12*I_2)*S_1 - (gamma_1 + mu)*I_1
  R_1: gamma_1*I_1 - mu*R_1
  S_2: A_2 - (b_21*I_1 + b_22*I_2)*S_2 - mu*S_2
  I_2: (b_21*I_1 + b_22*I_2)*S_2 - (gamma_2 + mu)*I_2
  R_2: gamma_2*I_2 - mu*R_2
scenarios:
  high: {values: {A_1: 1, A_2: 3, mu: 0.02, gamma_1: 0.2, gamma_2: 0.3, b_11: 0.008, b_12: 0.001, b_21: 0.002, b_22: 0.001}}
  low: {like: high, values: {b_11: 0.001}}
