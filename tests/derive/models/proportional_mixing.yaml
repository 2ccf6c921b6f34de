title: SIS in three closed activity groups that mix in proportion
define:
  f: beta*(c_1*I_1 + c_2*I_2 + c_3*I_3)/(c_1*(S_1 + I_1) + c_2*(S_2 + I_2) + c_3*(S_3 + I_3))
equations:
  S_1: gamma*I_1 - c_1*f*S_1
  I_1: c_1*f*S_1 - gamma*I_1
  S_2: gamma*I_2 - c_2*f*S_2
  I_2: c_2*f*S_2 - gamma*I_2
  S_3: gamma*I_3 - c_3*f*S_3
  I_3: c_3*f*S_3 - gamma*I_3
scenarios:
  high: {values: {beta: 0.5, gamma: 2, c_1: 1, c_2: 4, c_3: 30}, initial: {S_1: 800, S_2: 180, S_3: 19, I_3: 1}}
  low: {like: high, values: {c_3: 5}}
