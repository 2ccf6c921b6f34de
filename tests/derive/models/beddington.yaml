title: Virus dynamics with a Beddington-DeAngelis response and absorption
equations:
  x: lambda - d*x - beta*x*v/(1 + m*x + n*v)
  y: beta*x*v/(1 + m*x + n*v) - a*y
  v: k*y - u*v
scenarios:
  high: {values: {lambda: 10, d: 0.1, beta: 0.01, m: 0.01, n: 0.02, a: 0.5, k: 20, u: 3}}
  low: {like: high, values: {k: 1}}
