title: Two strains with partial cross-immunity
define: {f_1: beta_1*(I_1 + J_1), f_2: beta_2*(I_2 + J_2)}
equations:
  S: mu - (f_1 + f_2)*S - mu*S
  I_1: f_1*S - (gamma + mu)*I_1
  I_2: f_2*S - (gamma + mu)*I_2
  R_1: gamma*I_1 - sigma*f_2*R_1 - mu*R_1
  R_2: gamma*I_2 - sigma*f_1*R_2 - mu*R_2
  J_1: sigma*f_1*R_2 - (gamma + mu)*J_1
  J_2: sigma*f_2*R_1 - (gamma + mu)*J_2
  R: gamma*(J_1 + J_2) - mu*R
scenarios:
  both: {values: {mu: 0.02, gamma: 1, beta_1: 5, beta_2: 4, sigma: 0.5}}
  equal: {like: both, values: {beta_2: 5}}
