title: SIRI with relapse
equations:
  S: Lambda - beta*S*I - mu*S
  I: beta*S*I + rho*R - (gamma + mu)*I
  R: gamma*I - (rho + mu)*R
scenarios:
  high: {values: {Lambda: 2, mu: 0.02, beta: 0.002, gamma: 0.5, rho: 0.1}}
  low: {like: high, values: {rho: 0.001}}
