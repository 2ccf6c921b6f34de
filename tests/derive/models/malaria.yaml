title: Malaria with latency in both hosts and a varying human population
compartments: [S_h, E_h, I_h, R_h, S_v, E_v, I_v]
define: {N_h: S_h + E_h + I_h + R_h}
flows:
  - -> S_h: Lambda_h
  - S_h -> E_h: a*b*I_v*S_h/N_h
  - E_h -> I_h: nu_h*E_h
  - I_h -> R_h: gamma*I_h
  - R_h -> S_h: rho*R_h
  - S_h ->: mu_h*S_h
  - E_h ->: mu_h*E_h
  - I_h ->: (mu_h + delta)*I_h
  - R_h ->: mu_h*R_h
  - -> S_v: Lambda_v
  - S_v -> E_v: a*c*I_h*S_v/N_h
  - E_v -> I_v: nu_v*E_v
  - S_v ->: mu_v*S_v
  - E_v ->: mu_v*E_v
  - I_v ->: mu_v*I_v
scenarios:
  high: {values: {Lambda_h: 1, mu_h: 0.001, a: 0.3, b: 0.3, c: 0.4, nu_h: 0.1, gamma: 0.02, rho: 0.01, delta: 0.03, Lambda_v: 300, mu_v: 0.1, nu_v: 0.1}}
  bistable: {like: high, values: {Lambda_v: 60}}
  low: {like: high, values: {Lambda_v: 2}}
