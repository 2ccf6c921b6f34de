title: Polio with vaccination
source: A paper
compartments:
  S: susceptible
  E: exposed
  I: infective
  V: vaccinated
infected: [E, I]
parameters:
  A: immigration
  r: {meaning: relative infectiousness of E, range: "(0, 1)"}
define:
  force: beta*I + r*beta*E
assume:
  - nu_1 < nu
flows:
  - -> S: A
  - S -> E: force*S
  - S -> V: nu*S
  - E -> I: (b + nu_1)*E
  - S ->: mu*S
  - E ->: mu*E
  - I ->: (mu + alpha)*I
  - V ->: mu*V
scenarios:
  paper:
    values: {A: 1000, beta: 0.002, r: 0.5, mu: 0.5, nu: 0.6, nu_1: 0.001, b: 0.9, alpha: 0.6}
    initial: {S: 900, E: 10, I: 1}
  low-contact:
    like: paper
    values: {beta: 0.0012}
claims:
  - id: eq-5
    where: Eq. (5)
    of: R0
    printed: \frac{A\beta(b+\nu_1+(\mu+\alpha))}{(\mu+\nu)(b+\mu+\nu_1)(\mu+\alpha)}
  - id: lemma-4
    where: Lemma 4
    says: dfe is stable
    if: R0 < 1
