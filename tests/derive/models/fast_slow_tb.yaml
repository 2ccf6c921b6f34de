title: Tuberculosis with fast and slow progression, vaccination and reinfection
compartments: [S, V, L, I, R]
infected: [L, I]
define: {N: S + V + L + I + R, f: beta*I/N}
flows:
  - -> S: (1 - v)*Pi
  - -> V: v*Pi
  - S -> L: (1 - p)*f*S
  - S -> I: p*f*S
  - V -> L: epsilon*f*V
  - V -> S: theta*V
  - L -> I: k*L
  - I -> R: r*I
  - R -> L: sigma*f*R
  - S ->: mu*S
  - V ->: mu*V
  - L ->: mu*L
  - I ->: (mu + d)*I
  - R ->: mu*R
scenarios:
  high: {values: {Pi: 100, v: 0.6, p: 0.1, epsilon: 0.4, theta: 0.05, k: 0.005, r: 0.8, sigma: 0.7, mu: 0.015, d: 0.1, beta: 8}}
  low: {like: high, values: {beta: 1}}
