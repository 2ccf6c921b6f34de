title: Dinamika Model Vaksinasi Virus Influenza dengan Perubahan Laju Pemberian Vaksinasi
source: Ali Kusnanto, Institut Pertanian Bogor

# The dimensionless system (5)-(8), with the third equation as (3) scales to it and as (11) has it.
compartments:
  S: susceptible
  V: vaccinated
  I: infected
  R: recovered
infected: [I]
parameters:
  beta: transmission rate
  xi: vaccination rate
  omega: rate at which the vaccine's protection wanes
  sigma: {meaning: vaccine efficacy, range: "(0, 1)"}
  alpha: recovery rate
  delta: rate at which immunity from infection wanes
flows:
  - -> S: 1
  - S -> I: beta*S*I
  - S -> V: xi*S
  - V -> I: (1 - sigma)*beta*V*I
  - V -> S: omega*V
  - I -> R: alpha*I
  - R -> S: delta*R
  - S ->: S
  - V ->: V
  - I ->: I
  - R ->: R

symbols: [Pi, mu, t]
let:
  # The scalings of Section 2, solved for the variables of (1)-(4).
  \tilde S: Pi*S/mu
  \tilde V: Pi*V/mu
  \tilde I: Pi*I/mu
  \tilde R: Pi*R/mu
  \tilde t: t/mu
  \tilde\beta: mu^2*beta/Pi
  \tilde\omega: mu*omega
  \tilde\xi: mu*xi
  \tilde\delta: mu*delta
  \tilde\alpha: mu*alpha
  N: S + V + I + R
  # The coefficients of Q(I), as printed.
  a_1: \beta^2(1-\sigma)(1+\alpha+\delta)
  a_2(xi): \beta\{(1+\alpha+\delta)[(1-\sigma)\xi + 1 + \omega] - (1+\delta)(1-\sigma)[\beta - (1+\alpha)]\}
  a_3: (1+\delta)\{(1+\alpha)(1+\omega+\xi) - \beta[(1-\sigma)\xi + 1 + \omega]\}
  # The paper uses these four without defining them. The last is the zero of a_2.
  r_0: beta/(1 + alpha)
  xi_c: critical.xi
  \xi^*: fold.xi
  \xi^{**}: (1 + delta)*(beta - 1 - alpha)/(1 + alpha + delta) - (1 + omega)/(1 - sigma)

scenarios:
  case-1:
    values: {omega: 100, delta: 1000, sigma: 0.9, beta: 10000, alpha: 4500, xi: 170}
    initial: {S: 0.3, V: 0.2, I: 0.5}
  # As stated: only the vaccination rate changes.
  case-2-as-stated: {like: case-1, values: {xi: 100}}
  case-3-as-stated: {like: case-1, values: {xi: 30}}
  # Not stated in the paper: the value of omega to which the audit traces the numbers of these two cases.
  case-2-omega-10: {like: case-2-as-stated, values: {omega: 10}}
  case-3-omega-10: {like: case-3-as-stated, values: {omega: 10}}

claims:
  # Section 2: the model
  - id: eq-1
    where: Eq. (1)
    of: \frac{d\tilde S}{d\tilde t}
    printed: \Pi + \tilde{\omega}\tilde{V} + \tilde{\delta}\tilde{R} - \tilde{\beta}\tilde{S}\tilde{I} - \tilde{\xi}\tilde{S} - \mu\tilde{S}
  - id: eq-2
    where: Eq. (2)
    of: \frac{d\tilde V}{d\tilde t}
    printed: \tilde{\xi}\tilde{S} - (1-\sigma)\tilde{\beta}\tilde{V}\tilde{I} - (\tilde{\omega} + \mu)\tilde{V}
  - id: eq-3
    where: Eq. (3)
    of: \frac{d\tilde I}{d\tilde t}
    printed: \tilde{\beta}\tilde{S}\tilde{I} + (1-\sigma)\tilde{\beta}\tilde{V}\tilde{I} - (\tilde{\alpha} + \mu)\tilde{I}
  - id: eq-4
    where: Eq. (4)
    of: \frac{d\tilde R}{d\tilde t}
    printed: \tilde{\alpha}\tilde{I} - (\mu + \tilde{\delta})\tilde{R}
  - id: eq-5
    where: Eq. (5)
    of: ode.S
    printed: 1 - \beta SI - \xi S - S + \omega V + \delta R
  - id: eq-6
    where: Eq. (6)
    of: ode.V
    printed: \xi S - (1-\sigma)\beta VI - (1+\omega)V
  - id: eq-7
    where: Eq. (7)
    of: ode.I
    printed: \beta SI + (1-\sigma)\beta VI - (1+\sigma)I
  - id: eq-8
    where: Eq. (8)
    of: ode.R
    printed: \alpha I - (1+\delta)R
  - id: total
    where: after Eq. (8)
    of: ode.S + ode.V + ode.I + ode.R
    printed: 1 - N
  - id: total-at-most-1
    where: after Eq. (8), “N(t) ≤ 1”, said of every solution
    says: N <= 1
  - id: region-nonnegative
    where: after Eq. (8), the region Ω
    says: solutions stay nonnegative
  - id: region-total
    where: after Eq. (8), the region Ω
    says: S + V + I + R = 1 is invariant
  - id: eq-9
    where: Eq. (9)
    of: ode.S
    at: {R: 1 - S - V - I}
    printed: 1 - \beta SI - \xi S - S + \omega V + \delta(1 - S - V - I)
  - id: eq-10
    where: Eq. (10)
    of: ode.V
    at: {R: 1 - S - V - I}
    printed: \xi S - (1 - \sigma)\beta VI - (1 + \omega)V
  - id: eq-11
    where: Eq. (11)
    of: ode.I
    at: {R: 1 - S - V - I}
    printed: \beta SI + (1 - \sigma)\beta VI - (1 + \alpha)I

  # Section 3: equilibria and stability
  - id: E0
    where: Section 3, E₀
    of: dfe
    printed: (\frac{1+\omega}{1+\omega+\xi}, \frac{\xi}{1+\omega+\xi}, 0, \frac{0}{0})
  - id: E1-S
    where: Section 3, E₁
    of: endemic.S
    printed: \frac{((1-\sigma)\beta I + (1+\omega))}{((\xi+\beta I)(1-\sigma) + (1+\omega))r_0}
  - id: E1-V
    where: Section 3, E₁
    of: endemic.V
    printed: \frac{1-r_0S}{(1-\sigma)r_0}
  - id: Q
    where: Section 3, Q(I)
    of: endemic.polynomial.I
    printed: a_1 I^2 + a_2(\xi) I + a_3
  - id: theorem-1-R0
    where: Theorem 1
    of: R0
    printed: \frac{\beta[(1+\omega) + (1-\sigma)\xi]}{(1+\alpha)(1+\omega+\xi)}
  - id: theorem-1-stable
    where: Theorem 1, “if”; Section 5
    says: dfe is stable
    if: R0 < 1
  - id: theorem-1-unstable
    where: Theorem 1, “if”
    says: dfe is unstable
    if: R0 > 1
  - id: theorem-1-stable-iff
    where: Theorem 1, “if and only if”
    says: dfe is stable
    iff: R0 < 1
  - id: theorem-1-unstable-iff
    where: Theorem 1, “if and only if”
    says: dfe is unstable
    iff: R0 > 1
  # The critical rate exists where (1 - sigma)*beta < 1 + alpha < beta. Above it, xi is below xi* just where Q has its
  # vertex at a positive I and a positive discriminant.
  - id: theorem-2-1-i
    where: Theorem 2, 1) i
    says: endemic.count = 1
    if: [(1 - sigma)*beta < 1 + alpha, 1 + alpha < beta, a_2(xi_c) >= 0, xi < xi_c]
  - id: theorem-2-1-ii
    where: Theorem 2, 1) ii
    says: endemic.count = 0
    if: [(1 - sigma)*beta < 1 + alpha, 1 + alpha < beta, a_2(xi_c) >= 0, xi > xi_c]
  - id: theorem-2-2-i
    where: Theorem 2, 2) i
    says: endemic.count = 1
    if: [(1 - sigma)*beta < 1 + alpha, 1 + alpha < beta, a_2(xi_c) < 0, xi < xi_c]
  - id: theorem-2-2-ii
    where: Theorem 2, 2) ii, with ξ < ξ* written out
    says: endemic.count = 2
    if: [(1 - sigma)*beta < 1 + alpha, 1 + alpha < beta, a_2(xi_c) < 0, xi > xi_c, a_2(xi) < 0, a_2(xi)^2 > 4*a_1*a_3]
  - id: theorem-2-2-iii
    where: Theorem 2, 2) iii, with ξ > ξ* written out
    says: endemic.count = 0
    if: [(1 - sigma)*beta < 1 + alpha, 1 + alpha < beta, a_2(xi_c) < 0, xi > xi_c, a_2(xi)^2 < 4*a_1*a_3]

  # Section 4, first case
  - {id: case-1-xi-c, where: Case 1, scenario: case-1, of: xi_c, printed: "158,64"}
  - {id: case-1-R0, where: Case 1, scenario: case-1, of: R0, printed: "0,967395"}
  - id: case-1-coefficients
    where: Case 1
    scenario: case-1
    of: (a_1, a_2(xi_c), a_2(xi), a_3)
    printed: (5,501 \times 10^{10}; 9,2419 \times 10^8; 9,86681 \times 10^8; 3,98108 \times 10^7)
  - {id: case-1-no-endemic, where: Case 1, scenario: case-1, says: endemic.count = 0}
  - id: case-1-E0
    where: Case 1, twice
    scenario: case-1
    of: (dfe.S, dfe.V, dfe.I)
    printed: \left(\frac{101}{261}, \frac{160}{261}, 0\right)
  - {id: case-1-global, where: Case 1, scenario: case-1, says: dfe is globally stable}
  - id: global-by-theorem-1
    where: Cases 1 and 2, where Theorem 1 is cited for global stability
    says: dfe is globally stable
    if: R0 < 1
  - {id: fig-3-S-rises, where: after Figure 3, scenario: case-1, says: final.S > initial.S}
  - {id: fig-3-V-rises, where: after Figure 3, scenario: case-1, says: final.V > initial.V}
  - {id: fig-3-V-above-S, where: after Figure 3, scenario: case-1, says: final.V > final.S}
  - {id: fig-3-I-falls, where: after Figure 3, scenario: case-1, says: final.I < initial.I}

  # Second and third cases, with the values as stated
  - id: case-2-as-stated
    where: Case 2, with only ξ changed
    scenario: case-2-as-stated
    of: (xi_c, \xi^{**}, R0, a_2(xi_c), a_2(xi), a_3)
    printed: (17,2776; 890,636; 0.420327; -4,80434 \times 10^9; -4,34929 \times 10^9; 2,89901 \times 10^8)
  - id: case-2-as-stated-E0
    where: Case 2, with only ξ changed
    scenario: case-2-as-stated
    of: (dfe.S, dfe.V, dfe.I)
    printed: \left(\frac{11}{111}, \frac{100}{111}, 0 \right)
  - id: case-3-as-stated
    where: Case 3, with only ξ changed
    scenario: case-3-as-stated
    of: (R0, a_2(xi_c), a_2(xi), a_3)
    printed: (0.758639; -4,80434 \times 10^9; -4,73436 \times 10^9; 4,45855 \times 10^7)
  - id: case-3-as-stated-count
    where: Case 3, with only ξ changed
    scenario: case-3-as-stated
    says: endemic.count = 2

  # Second case
  - {id: case-2-xi-c, where: Case 2, scenario: case-2-omega-10, of: xi_c, printed: "17,2776"}
  - {id: case-2-xi-star, where: Case 2, scenario: case-2-omega-10, of: \xi^*, printed: "45,3187"}
  - id: case-2-xi-star-star
    where: Case 2
    scenario: case-2-omega-10
    of: \xi^{**}
    printed: 890,636
  - {id: case-2-R0, where: Case 2, scenario: case-2-omega-10, of: R0, printed: 0.420327}
  - id: case-2-coefficients
    where: Case 2
    scenario: case-2-omega-10
    of: (a_1, a_2(xi_c), a_2(xi), a_3)
    printed: (5,501 \times 10^{10}; -4,80434 \times 10^9; -4,34929 \times 10^9; 2,89901 \times 10^8)
  - {id: case-2-no-endemic, where: Case 2, scenario: case-2-omega-10, says: endemic.count = 0}
  - id: case-2-E0
    where: Case 2, twice
    scenario: case-2-omega-10
    of: (dfe.S, dfe.V, dfe.I)
    printed: \left(\frac{11}{111}, \frac{100}{111}, 0 \right)
  - {id: case-2-global, where: Case 2, scenario: case-2-omega-10, says: dfe is globally stable}
  - {id: fig-5-S-rises, where: after Figure 5, scenario: case-2-omega-10, says: final.S > initial.S}
  - {id: fig-5-V-rises, where: after Figure 5, scenario: case-2-omega-10, says: final.V > initial.V}
  - {id: fig-5-V-below-S, where: after Figure 5, scenario: case-2-omega-10, says: final.V < final.S}
  - {id: fig-5-I-falls, where: after Figure 5, scenario: case-2-omega-10, says: final.I < initial.I}

  # Third case
  - {id: case-3-R0, where: Case 3, scenario: case-3-omega-10, of: R0, printed: 0.758639}
  - id: case-3-coefficients
    where: Case 3
    scenario: case-3-omega-10
    of: (a_1, a_2(xi_c), a_2(xi), a_3)
    printed: (5,501 \times 10^{10}; -4,80434 \times 10^9; -4,73436 \times 10^9; 4,45855 \times 10^7)
  - id: case-3-E0
    where: Case 3, twice
    scenario: case-3-omega-10
    of: (dfe.S, dfe.V, dfe.I)
    printed: \left(\frac{11}{41}, \frac{30}{41}, 0\right)
  - {id: case-3-E0-stable, where: Case 3, scenario: case-3-omega-10, says: dfe is stable}
  - {id: case-3-count, where: Case 3, scenario: case-3-omega-10, says: endemic.count = 2}
  - id: case-3-E1
    where: Case 3, E₁
    scenario: case-3-omega-10
    of: (endemic.S, endemic.V, endemic.I)
    printed: (0,395572 ; 0,545276 ; 0,0107636)
  - id: case-3-E2
    where: Case 3, E₂
    scenario: case-3-omega-10
    of: (endemic.S, endemic.V, endemic.I)
    printed: (0,434979 ; 0,151209 ; 0,0753)
  - {id: case-3-global, where: Case 3, scenario: case-3-omega-10, says: some endemic is globally stable}
  - id: fig-7-disease-free
    where: after Figure 7, the solution shown is said to tend to E₀
    scenario: case-3-omega-10
    of: final
    printed: dfe
  - {id: fig-7-S-rises, where: after Figure 7, scenario: case-3-omega-10, says: final.S > initial.S}
  - {id: fig-7-V-falls, where: after Figure 7, scenario: case-3-omega-10, says: final.V < initial.V}
  - {id: fig-7-I-falls, where: after Figure 7, scenario: case-3-omega-10, says: final.I < initial.I}

  # Section 5 and the abstract. Of two endemic equilibria, the stable one is meant: that with the larger I.
  - id: conclusion-threshold
    where: Section 5, the disease does not die out unless R₀ is brought below 1
    says: endemic exists
    if: R0 > 1
  - id: conclusion-fewer-infected
    where: Section 5 and abstract, at E₂
    scenario: case-3-omega-10
    says: endemic.I decreases with xi
    if: 2*a_1*endemic.I + a_2(xi) > 0
  - id: conclusion-more-susceptible
    where: Section 5 and abstract, at E₂
    scenario: case-3-omega-10
    says: endemic.S increases with xi
    if: 2*a_1*endemic.I + a_2(xi) > 0

decimal: comma
notes:
  - id: symbol-font
    where: Sections 2 and 3
    text: The letters b, x, w, s, a, d, m, P and W are read as β, ξ, ω, σ, α, δ, μ, Π and Ω, for which they stand in the Symbol font.
  - id: theorem-2-sign
    where: Theorem 2, 1)
    text: The condition "a₂(ξc)³ > 0" is read as a₂(ξc) ≥ 0, as Section 4 has it. In the Symbol font, ³ stands for ≥.
  - id: total-limit
    where: after Eq. (8)
    text: '"N(t) ≤ 1 for t ∈ ℝ⁺" may have been meant as N(t) → 1 as t → ∞.'
  - id: symbols-not-defined
    where: Sections 3 and 4
    text: The paper does not define r₀, ξc, ξ* or ξ**. They are read as β/(1 + α), the rate at which R₀ = 1, the rate at which two endemic equilibria meet, and the zero of a₂.
  - id: death-rate
    where: Case 1
    text: The value μ = 0.05 is stated, but does not occur in the dimensionless system.
  - id: conclusion-stability
    where: Section 5 and abstract
    text: With two endemic equilibria, their stability is said to depend on the vaccination rate. The paper does not say how.
