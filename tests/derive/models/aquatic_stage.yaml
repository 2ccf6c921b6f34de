title: Dengue with mosquito larvae that compete
compartments: [S_h, I_h, R_h, L, S_v, I_v]
infected: [I_h, I_v]
equations:
  S_h: mu_h*H - beta_h*S_h*I_v/H - mu_h*S_h
  I_h: beta_h*S_h*I_v/H - (gamma + mu_h)*I_h
  R_h: gamma*I_h - mu_h*R_h
  L: phi*(1 - L/K)*(S_v + I_v) - (eta + mu_L)*L
  S_v: eta*L - beta_v*S_v*I_h/H - mu_v*S_v
  I_v: beta_v*S_v*I_h/H - mu_v*I_v
scenarios:
  high: {values: {H: 1000, mu_h: 0.0001, gamma: 0.3, beta_h: 0.3, beta_v: 0.3, phi: 6, K: 3000, eta: 0.08, mu_L: 0.25, mu_v: 0.1}}
  no-mosquitoes: {like: high, values: {phi: 0.2}}
