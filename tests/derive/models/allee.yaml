title: SI in a host with an Allee effect
equations:
  S: r*S*(S/A - 1)*(1 - S/K) - beta*S*I
  I: beta*S*I - d*I
assume: [A < K]
scenarios:
  high: {values: {r: 0.2, A: 10, K: 100, beta: 0.01, d: 0.7}}
  low: {like: high, values: {d: 1.5}}
