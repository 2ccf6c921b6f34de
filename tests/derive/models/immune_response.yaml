title: Virus dynamics with cytotoxic cells
infected: [y, v]
equations:
  x: lambda - d*x - beta*x*v
  y: beta*x*v - a*y - p*y*z
  v: k*y - u*v
  z: c*y*z - b*z
scenarios:
  high: {values: {lambda: 10, d: 0.1, beta: 0.01, a: 0.5, p: 1, k: 20, u: 3, c: 0.1, b: 0.2}}
  low: {like: high, values: {k: 1}}
