title: SEIR with vaccination at birth
source: A model file as version 0.1 reads it
compartments: {S: susceptible, E: exposed, I: infective, R: immune}
infected: [E, I]
parameters:
  Lambda: births
  p: {meaning: share vaccinated, range: "(0, 1)"}
define:
  force: beta*I
assume:
  - mu < gamma
flows:
  - -> S: (1 - p)*Lambda
  - -> R: p*Lambda
  - S -> E: force*S
  - E -> I: sigma*E
  - I -> R: gamma*I
  - S ->: mu*S
  - E ->: mu*E
  - I ->: mu*I
  - R ->: mu*R
new_infections: {E: force*S}
decimal: point
let:
  k: gamma + mu
scenarios:
  town:
    values: {Lambda: 100, p: 0.2, beta: 0.005, sigma: 0.4, gamma: 0.7, mu: 0.1}
    initial: {S: 800, I: 1}
  campaign:
    like: town
    values: {p: 0.9}
claims:
  - id: r0
    where: Eq. (1)
    of: R0
    printed: \frac{(1-p)\Lambda\beta\sigma}{\mu(\sigma+\mu)k}
  - id: slip
    of: R0
    printed: (1 + p)Λβσ/(μ(σ + μ)k)
  - id: point
    of: dfe
    printed: (Lambda/mu, 0, 0, p*Lambda/mu)
  - id: number
    scenario: town
    of: endemic.S
    printed: 200.0
  - id: theorem
    says: dfe is stable
    if: R0 < 1
  - id: some
    says: endemic exists
    for: some
  - id: stray
    of: ode.I
    printed: sigma*E - q*I
  - id: garbled
    of: ode.E
    printed: beta*(S*I
notes:
  - The population is taken to mix evenly.
