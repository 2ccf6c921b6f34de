title: Two strains, of which the first takes over hosts of the second
equations:
  S: Lambda - beta_1*S*I_1 - beta_2*S*I_2 - mu*S
  I_1: beta_1*S*I_1 + delta*I_1*I_2 - (mu + alpha_1)*I_1
  I_2: beta_2*S*I_2 - delta*I_1*I_2 - (mu + alpha_2)*I_2
scenarios:
  coexist: {values: {Lambda: 1, mu: 0.1, beta_1: 0.1, beta_2: 0.2, delta: 0.2, alpha_1: 0.6, alpha_2: 0.1}}
  low: {like: coexist, values: {Lambda: 0.05}}
