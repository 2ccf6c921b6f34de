title: Dengue with constant populations of people and mosquitoes
define: {N_h: S_h + I_h + R_h, N_v: S_v + I_v}
equations:
  S_h: mu_h*N_h - beta_h*S_h*I_v/N_h - mu_h*S_h
  I_h: beta_h*S_h*I_v/N_h - (gamma + mu_h)*I_h
  R_h: gamma*I_h - mu_h*R_h
  S_v: mu_v*N_v - beta_v*S_v*I_h/N_h - mu_v*S_v
  I_v: beta_v*S_v*I_h/N_h - mu_v*I_v
scenarios:
  high: {values: {mu_h: 0.0001, mu_v: 0.1, beta_h: 0.3, beta_v: 0.3, gamma: 0.15}, initial: {S_h: 990, I_h: 10, S_v: 2000}}
  low: {like: high, values: {beta_h: 0.01}}
