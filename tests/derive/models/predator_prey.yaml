title: Prey with a disease, and a predator that eats the healthy too
infected: [I]
equations:
  S: r*S*(1 - S/K) - beta*S*I - a*S*P
  I: beta*S*I - c*I - b*I*P
  P: e*a*S*P + e*b*I*P - d*P
scenarios:
  with-predator: {values: {r: 1, K: 100, beta: 0.05, c: 0.3, a: 0.02, b: 0.03, e: 0.3, d: 0.3}}
  predator-starves: {like: with-predator, values: {d: 0.9}}
