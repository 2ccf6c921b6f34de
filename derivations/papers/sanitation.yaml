title: Simulasi Level Sanitasi pada Model SIR dengan Imigrasi dan Vaksinasi
source: Anita Kesuma Arum and Sri Kuntari, Universitas Sebelas Maret

# System (2.5). System (2.4) is the case H = 0.
compartments:
  S: susceptible
  I: infected
  R: recovered or vaccinated
infected: [I]
parameters:
  N: population size, a constant
  beta: greatest contact rate
  alpha: effect of sanitation on the contact rate
  H: {meaning: sanitation level, range: "[0, 1]"}
  gamma: recovery rate
  mu_1: birth rate
  mu_2: immigration rate
  sigma_1: {meaning: vaccinated share of newborns, range: "[0, 1]"}
  sigma_2: {meaning: vaccinated share of immigrants, range: "[0, 1]"}
define:
  c(H): beta - alpha*H
assume:
  - alpha < beta  # not stated; it keeps the contact rate positive
flows:
  - -> S: ((1 - sigma_1)*mu_1 + (1 - sigma_2)*mu_2)*N
  - -> R: (sigma_1*mu_1 + sigma_2*mu_2)*N
  - S -> I: c(H)*S*I/N
  - I -> R: gamma*I
  - S ->: (mu_1 + mu_2)*S
  - I ->: (mu_1 + mu_2)*I
  - R ->: (mu_1 + mu_2)*R

scenarios:
  # As stated: the paper gives no value for alpha.
  H-0:
    values: {N: 763, beta: 1.663, gamma: 0.441, mu_1: 0.015875, mu_2: 0.015, sigma_1: 0.6, sigma_2: 0.5, H: 0}
    initial: {S: 762, I: 1, R: 0}
  H-half: {like: H-0, values: {H: 0.5}}
  H-1: {like: H-0, values: {H: 1}}
  # Not stated in the paper: a value of alpha from the range that the audit finds to fit Table 2.1.
  H-half-fitted: {like: H-half, values: {alpha: 0.497}}
  H-1-fitted: {like: H-1, values: {alpha: 0.497}}

claims:
  - id: eq-2.1
    where: Eqs. (2.1) and (2.4)
    of: ode.S
    at: {H: 0}
    printed: (\mu_1 + \mu_2)N - (\mu_1 + \mu_2)S - \beta S \frac{I}{N} - (\sigma_1 \mu_1 + \sigma_2 \mu_2)N
  - id: eq-2.2
    where: Eqs. (2.2) and (2.4)
    of: ode.I
    at: {H: 0}
    printed: \beta S \frac{I}{N} - (\mu_1 + \mu_2)I - \gamma I
  - id: eq-2.3
    where: Eqs. (2.3) and (2.4)
    of: ode.R
    at: {H: 0}
    printed: \gamma I - (\mu_1 + \mu_2)R + (\sigma_1 \mu_1 + \sigma_2 \mu_2)N
  - id: eq-2.5-S
    where: Eq. (2.5); Conclusion 1
    of: ode.S
    printed: (\mu_1 + \mu_2)N - (\mu_1 + \mu_2)S - c(H)S\frac{I}{N} - (\sigma_1\mu_1 + \sigma_2\mu_2)N
  - id: eq-2.5-I
    where: Eq. (2.5); Conclusion 1
    of: ode.I
    printed: c(H)S\frac{I}{N} - (\mu_1 + \mu_2)I - \gamma I
  - id: eq-2.5-R
    where: Eq. (2.5); Conclusion 1
    of: ode.R
    printed: \gamma I - (\mu_1 + \mu_2)R + (\sigma_1\mu_1 + \sigma_2\mu_2)N
  - id: constant-population
    where: Section 2.1; Conclusion 1
    says: S + I + R = N is invariant
  - id: initial-population
    where: Section 2.2
    scenario: H-0
    says: initial.S + initial.I + initial.R = N
  - id: greatest-contact-rate
    where: before Eq. (2.5)
    says: c(H) <= beta
  - id: vaccinated-shares
    where: after Eq. (2.5), the bounds on σ₁ and σ₂
    says: solutions stay nonnegative
  - id: eq-2.6-S
    where: Eq. (2.6)
    scenario: H-0
    of: ode.S
    printed: 23.557625 - 0.030875 S - 0.002179 SI - 12.990075
  - id: eq-2.6-I
    where: Eq. (2.6)
    scenario: H-0
    of: ode.I
    printed: 0.002179 SI - 0.030875 I - 0.441 I
  - id: eq-2.6-R
    where: Eq. (2.6)
    scenario: H-0
    of: ode.R
    printed: 0.441 I - 0.030875 R + 12.990075
  - {id: table-2.1-H-0, where: Table 2.1, scenario: H-0, of: peak.I, printed: 238}
  - {id: table-2.1-H-half, where: Table 2.1, scenario: H-half, of: peak.I, printed: 188}
  - {id: table-2.1-H-1, where: Table 2.1, scenario: H-1, of: peak.I, printed: 129}
  - {id: fall-H-half, where: after Figure 2.3, scenario: H-half-fitted, of: peak.I@H-0 - peak.I, printed: 50}
  - {id: fall-H-1, where: after Figure 2.3, scenario: H-1-fitted, of: peak.I@H-0 - peak.I, printed: 109}
  - id: endemic
    where: Table 2.1, the “endemic peak”, at the highest level of sanitation
    scenario: H-1-fitted
    says: endemic exists
  - id: conclusion-2-peak
    where: after Table 2.1; Conclusion 2, for the peak
    scenario: H-half-fitted
    says: peak.I decreases with H
  - id: conclusion-2-endemic
    where: after Table 2.1; Conclusion 2, for the endemic level
    says: endemic.I decreases with H

notes:
  - id: alpha-not-given
    where: Section 2.2
    text: The paper gives no value for α, on which the runs with H > 0 depend.
  - id: contact-rate
    where: before Eq. (2.5)
    text: The paper calls α a constant and does not bound it. It is taken here to lie between 0 and β.
  - id: conclusion-2-reading
    where: Conclusion 2
    text: '"The higher the sanitation, the fewer the infected" is read as a statement about the peak and about the endemic level, not about each moment.'
