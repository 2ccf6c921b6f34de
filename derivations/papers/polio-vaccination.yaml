title: Polio with vaccination
source: >-
  RR Laila Marifatun and Sugiyanto, “Model Penyebaran Penyakit Polio dengan Pengaruh Vaksinasi”

compartments:
  S: susceptible
  E: exposed
  I: infective
  V: vaccinated
infected: [E, I]
parameters:
  A: immigration
  beta: transmission by the infective
  r: {meaning: relative infectiousness of the exposed, range: "(0, 1)"}
  b: progression from exposed to infective
  nu: vaccination of the susceptible
  nu_1: vaccination of the exposed
  mu: natural death
  alpha: death from polio
flows:
  - -> S: A
  - S -> E: (beta*I + r*beta*E)*S
  - S -> V: nu*S
  - E -> I: (b + nu_1)*E
  - S ->: mu*S
  - E ->: mu*E
  - I ->: (mu + alpha)*I
  - V ->: mu*V

# The paper calls the reproduction number R. Its R_0 and R_1 are the parts caused while in I and while in E.
let:
  R: R0

scenarios:
  paper:
    values: {A: 1000, beta: 0.002, r: 0.5, mu: 0.5, nu: 0.6, nu_1: 0.001, b: 0.9, alpha: 0.6}

claims:
  # The model
  - id: eq-1
    where: Eq. (1)
    of: ode.S
    printed: A - \beta SI - r\beta SE - (\mu + \nu)S
  - id: eq-2
    where: Eq. (2)
    of: ode.E
    printed: \beta SI + r\beta SE - (b + \mu + \nu)E
  - id: eq-3
    where: Eq. (3)
    of: ode.I
    printed: (b + \nu_1)E - (\mu + \alpha)I
  - id: eq-4
    where: Eq. (4)
    of: ode.V
    printed: \nu S - \mu V

  # Positive and bounded solutions
  - id: face-s
    where: Solusi Positif
    of: ode.S
    at: {S: 0}
    printed: A
  - id: face-e
    where: Solusi Positif
    of: ode.E
    at: {E: 0}
    printed: \beta SI
  - id: face-i
    where: Solusi Positif
    of: ode.I
    at: {I: 0}
    printed: (b + \nu_1)
  - id: face-v
    where: Solusi Positif
    of: ode.V
    at: {V: 0}
    printed: \nu S
  - id: positivity
    where: Solusi Positif
    says: solutions stay nonnegative
  - id: lemma-1
    where: Lemma 1
    says: S + E + I + V <= A/mu is invariant

  # The equilibria
  - id: lemma-2
    where: Lemma 2
    of: dfe
    printed: (\frac{A}{\mu+\nu}, 0, 0, \frac{\nu}{\mu}S_0)
  - id: lemma-2-n
    where: Lemma 2
    of: dfe.S + dfe.E + dfe.I + dfe.V
    printed: \frac{A}{\mu}
  - id: lemma-3-s
    where: Lemma 3
    of: endemic.S
    printed: \frac{A}{(\mu+\nu)R}I
  - id: lemma-3-e
    where: Lemma 3
    of: endemic.E
    printed: \frac{A}{(b+\mu+\nu_1)}\left(I - \frac{I}{R}\right)
  - id: lemma-3-i
    where: Lemma 3
    of: endemic.I
    printed: \frac{(b+\nu_1)}{(\mu+\alpha)}E^*
  - id: lemma-3-v
    where: Lemma 3
    of: endemic.V
    printed: \frac{\nu}{\mu}S^*

  # The reproduction number
  - id: eq-5
    where: Eq. (5)
    of: R0
    printed: \frac{A\beta(b+\nu_1+(\mu+\alpha))}{(\mu+\nu)(b+\mu+\nu_1)(\mu+\alpha)}
  - id: lemma-3-r
    where: Lemma 3 (R), Kesimpulan 1
    of: R0
    printed: \frac{A\beta(b+\nu_1+(\mu+\alpha))}{(\mu+\nu)(b+\mu+\nu_1)(\mu+\alpha)}
  - id: after-eq-5
    where: Eq. (5), R₀ + R₁
    of: R0
    printed: \frac{A\beta(b + \nu_1)}{(\mu + \nu)(b + \mu + \nu_1)(\mu + \alpha)} + \frac{r\beta A}{(\mu + \nu)(b + \mu + \nu_1)}
  - id: interpretation-i
    where: Interpretasi i
    of: R0.I
    printed: \beta \frac{A}{(\mu+\nu)} \frac{1}{(\mu+\alpha)} \frac{(b+\nu_1)}{(b+\mu+\nu_1)}
  - id: interpretation-i-time
    where: Interpretasi i
    of: ngm.Vinv[I,I]
    printed: \frac{1}{(\mu + \alpha)}
  - id: interpretation-i-fraction  # the fraction of the exposed who become infective
    where: Interpretasi i
    of: ngm.Vinv[I,E]/ngm.Vinv[I,I]
    printed: \frac{(b+\nu_1)}{(b+\mu+\nu_1)}
  - id: interpretation-ii
    where: Interpretasi ii
    of: R0.E
    printed: \frac{r\beta A}{(\mu+\nu)(b+\mu+\nu_1)}
  - id: interpretation-ii-fraction
    where: Interpretasi ii
    of: ngm.Vinv[I,E]/ngm.Vinv[I,I]
    printed: \frac{1}{(b+\mu+\nu_1)}

  # Thresholds and stability. The letters count the statements of the second paragraph.
  - id: introduction-spreads
    where: Pendahuluan
    says: dfe is unstable
    if: R >= 1
  - id: endemic-exists
    where: Rasio Reproduksi ¶2d
    says: endemic is unique
    if: R > 1
  - id: no-endemic
    where: Rasio Reproduksi ¶1
    says: endemic.count = 0
    if: R < 1
  - id: dies-out
    where: Rasio Reproduksi ¶2e
    says: dfe is globally stable
    if: R <= 1
  - id: dfe-unstable
    where: Rasio Reproduksi ¶2a
    says: dfe is unstable
    if: R > 1
  - id: endemic-stable
    where: Rasio Reproduksi ¶2b
    says: endemic is stable
    if: R > 1
  - id: endemic-attracts
    where: Rasio Reproduksi ¶2b
    says: endemic is globally stable
    if: R > 1
  - id: least-vaccination
    where: Rasio Reproduksi ¶2c
    says: R decreases with nu
  - id: lemma-4-point
    where: Lemma 4, E₀
    of: dfe
    printed: \left(\frac{A}{\mu+\nu} \cdot 0.0 \cdot \frac{\nu}{\mu} S_0\right)
  - id: lemma-4
    where: Lemma 4
    says: dfe is stable
    if: R < 1

  # Conclusions
  - id: conclusion-2  # the endemic equilibrium bifurcates for some parameter values
    where: Kesimpulan 2
    says: endemic is unstable
    for: some
  - id: conclusion-3  # vaccinating the exposed can raise the endemic level
    where: Kesimpulan 3
    says: endemic.I increases with nu_1
    for: some
  - id: conclusion-3-speed  # and the disease spreads faster
    where: Kesimpulan 3
    scenario: paper
    says: growth_rate increases with nu_1

notes:
  - where: Simulasi Model
    text: The list of values has a = 0,6, and the text has v and v₁. They are read here as α, ν and ν₁.
  - where: Figs. 2 to 8
    text: >-
      No initial values are given, so the curves cannot be reproduced. Figs. 5 and 6 take rβ = 0,002, which with
      β = 0,002 means r = 1, although assumption 8 has r < 1.
