title: HIV in stages, with treatment that may be interrupted
compartments: [S, I_1, I_2, T, A]
infected: [I_1, I_2, T, A]
define: {N: S + I_1 + I_2 + T + A, lambda: beta*(I_1 + eta_2*I_2 + eta_T*T + eta_A*A)/N}
flows:
  - -> S: Pi
  - S -> I_1: lambda*S
  - I_1 -> I_2: sigma_1*I_1
  - I_2 -> A: sigma_2*I_2
  - I_2 -> T: tau*I_2
  - A -> T: tau_A*A
  - T -> I_2: omega*T
  - S ->: mu*S
  - I_1 ->: mu*I_1
  - I_2 ->: mu*I_2
  - T ->: mu*T
  - A ->: (mu + delta)*A
scenarios:
  high: {values: {Pi: 100, mu: 0.02, beta: 0.8, eta_2: 0.3, eta_T: 0.05, eta_A: 0.6, sigma_1: 4, sigma_2: 0.12, tau: 0.2, tau_A: 0.5, omega: 0.1, delta: 0.4}}
  low: {like: high, values: {beta: 0.05}}
