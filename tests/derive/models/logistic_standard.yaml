title: SEI in a population with density-dependent deaths
define: {N: S + E + I}
equations:
  S: a*S - (b + c*N)*S - beta*S*I
  E: beta*S*I - (sigma + b + c*N)*E
  I: sigma*E - (alpha + b + c*N)*I
assume: [b < a]
scenarios:
  high: {values: {a: 1, b: 0.5, c: 0.25, beta: 80, sigma: 13, alpha: 73}}
  cycles: {like: high, values: {c: 0.03}}
  low: {like: high, values: {c: 1}}
