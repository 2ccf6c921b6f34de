title: SIS in which campaigns make some people wary
equations:
  S: A - beta*S*I - lambda*S*M + lambda_0*S_a + nu*I - d*S
  I: beta*S*I - (nu + alpha + d)*I
  S_a: lambda*S*M - (lambda_0 + d)*S_a
  M: mu*I - mu_0*M
scenarios:
  high: {values: {A: 400, beta: 0.00002, lambda: 0.0002, lambda_0: 0.2, nu: 0.6, alpha: 0.02, d: 0.01, mu: 0.005, mu_0: 0.06}}
  low: {like: high, values: {beta: 0.00001}}
