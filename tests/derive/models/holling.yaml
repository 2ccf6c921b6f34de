title: Infected prey under a predator with a Holling type II response
infected: [I]
equations:
  S: r*S*(1 - (S + I)/K) - beta*S*I
  I: beta*S*I - c*I - m*I*P/(a + I)
  P: e*m*I*P/(a + I) - d*P
scenarios:
  high: {values: {r: 1, K: 50, beta: 0.05, c: 0.3, m: 0.6, a: 15, e: 0.5, d: 0.06}}
  low: {like: high, values: {beta: 0.004}}
