title: SEIS with contacts that fall as news spreads
equations:
  S: Lambda + gamma*I - beta*S*I*exp(-alpha*M) - mu*S
  E: beta*S*I*exp(-alpha*M) - (rho + mu)*E
  I: rho*E - (gamma + mu + d)*I
  M: m_1*S + m_2*E + m_3*I - tau*M
scenarios:
  high: {values: {Lambda: 0.8, mu: 0.6, gamma: 0.7, beta: 25, alpha: 0.08, rho: 0.09, d: 0.02, m_1: 0.99, m_2: 0.4, m_3: 0.8, tau: 0.6}}
  low: {like: high, values: {beta: 0.8}}
