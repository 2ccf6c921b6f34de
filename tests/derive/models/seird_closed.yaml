title: SEIRD in a closed population, with a count of cases
define: {N: S + E + I + R}
equations:
  S: -beta*S*I/N + omega*R
  E: beta*S*I/N - sigma*E
  I: sigma*E - gamma*I
  C: sigma*E
  R: (1 - f)*gamma*I - omega*R
  D: f*gamma*I
scenarios:
  high: {values: {beta: 0.5, sigma: 0.3, gamma: 0.2, f: 0.02, omega: 0.01}, initial: {S: 990, I: 10, C: 10}}
