title: An epidemic model by age of infection, and its threshold
source: Lestari and Dhoruri, "Model Epidemi Berdasarkan Umur dan Kriteria Threshold"
compartments:
  S: susceptible
  I: {meaning: infective, age: a}
parameters:
  tau: the age at which infectiousness ends
functions:
  r: {of: a, meaning: infectiousness, support: "[0, tau]"}
  lambda: {of: a, meaning: rate of removal}
flows:
  - S -> I: S*integral(r*I, a)
  - I ->: lambda*I

scenarios:
  one-case:                       # Eqs. (16) to (18): one infective of age 0, and all else left open
    initial: {I: 1}
  example:                        # The paper gives only gamma = 1.85 and a small epsilon, on which alone F depends.
    values: {tau: 10, r: 0.0000185, lambda: 0}      # These values are chosen to give them.
    initial: {S: 10000, I: 1}

symbols: [k, c]
let:
  a_0: a - t
  t_0: t - a
  \gamma: R0
  m(t): \int_0^t \int_{t'}^{\tau} r(a) I_0(a - t') \exp\left[-\int_{a-t'}^a \lambda(a') da'\right] dadt'
  \varepsilon: m(\infty)
  F: \frac{S(\infty)}{S_0}
  \phi(k): S_0 \int_0^{\tau} r(a) \exp\left[-ka - \int_0^a \lambda(a') da'\right] da
  k_0: growth_rate

claims:
  - id: eq-1
    where: Eq. (1)
    of: dS/dt
    printed: -\left[\int_0^{\tau} r(a') I(a', t) da'\right] S
  - id: eq-2
    where: Eq. (2)
    says: \frac{\partial I}{\partial t} + \frac{\partial I}{\partial a} = -\lambda(a)I
  - id: eq-3-initial
    where: Eq. (3), initial condition
    of: I(a, 0)
    printed: I_0(a)
  - id: eq-3-boundary
    where: Eq. (3), boundary condition
    of: I(0, t)
    printed: -\frac{dS}{dt}
  - id: eq-4
    where: Eq. (4)
    of: R0
    printed: \gamma = S_0 \int_0^{\tau} r(a) \exp \left[ - \int_0^a \lambda(a') da' \right] da
  - id: threshold-above
    where: After Eq. (4), an epidemic
    says: k_0 > 0
    if: \gamma > 1
  - id: threshold-below
    where: After Eq. (4), no epidemic
    says: k_0 < 0
    if: \gamma < 1
  - id: s-falls
    where: After Eq. (4), the sign of dS/dt
    says: \frac{dS}{dt} \leq 0
  - id: s-above-limit
    where: After Eq. (4), the limit of S
    says: S(t) \geq S(\infty)
  - id: limit-below-start
    where: After Eq. (4), the bound on the limit
    says: S(\infty) \leq S_0
  - id: eq-6-early
    where: Eqs. (5) and (6), first branch
    let: {u(a): "I(a, a - c)"}
    says: \frac{du}{da} = -\lambda(a)u
    if: a > c
  - id: eq-6-late
    where: Eqs. (5) and (6), second branch
    let: {u(a): "I(a, a + c)"}
    says: \frac{du}{da} = -\lambda(a)u
  - id: eq-7-early
    where: Eq. (7), first branch
    of: I(a, t)
    if: a > t
    printed: I_0(a_0) \exp\left[-\int_{a_0}^a \lambda(a') da'\right]
  - id: eq-7-late
    where: Eq. (7), second branch
    of: I(a, t)
    if: a < t
    printed: I(0, a_0) \exp\left[-\int_0^a \lambda(a') da'\right]
  - id: eq-8-early
    where: Eq. (8), first branch
    of: I(a, t)
    if: a > t
    printed: I_0(a - t) \exp\left[-\int_{a-t}^a \lambda(a') da'\right]
  - id: eq-8-late
    where: Eq. (8), second branch
    of: I(a, t)
    if: a < t
    printed: I(0, a - t) \exp\left[-\int_0^{a-t} \lambda(a') da'\right]
  - id: eq-9
    where: Eq. (9)
    of: S(t)
    printed: S_0 \exp\left[-\int_0^t \left(\int_0^{\tau} r(a) I(a, t') da\right) dt'\right]
  - id: eq-10
    where: Eq. (10)
    of: \int_0^{\tau} r(a) I(a, t') da
    printed: >-
      \int_0^t r(a) I(0, t'-a) \exp\left[-\int_0^a \lambda(a') da'\right] da
      + \int_t^{\tau} r(a) I_0(a - t') \exp\left[-\int_{a-t'}^a \lambda(a') da'\right] da
  - id: last-term
    where: After Eq. (10)
    of: \int_t^{\tau} r(a) I_0(a - t') \exp\left[-\int_{a-t'}^a \lambda(a') da'\right] da
    if: t > \tau
    printed: 0
  - id: eq-11-first
    where: Eq. (11), first display
    of: \int_0^\tau r(a)I(a,t')da
    printed: >-
      \int_0^t r(a)\left(-\frac{dS(t'-a)}{dt'}\right)\exp\left[-\int_0^a \lambda(a')da'\right]da
      + \int_t^\tau r(a)I_0(a-t')\exp\left[-\int_{a-t'}^a \lambda(a')da'\right]da
  - id: eq-11
    where: Eq. (11)
    of: \int_0^t \int_0^\tau r(a)I(a,t')dadt'
    printed: >-
      -\int_0^t \int_0^\tau r(a)\exp\left[-\int_0^a \lambda(a')da'\right] \cdot \frac{dS(t'-a)}{dt'} dadt'
      + \int_0^t \int_{t'}^\tau r(a)I_0(a-t')\exp\left[-\int_{a-t'}^a \lambda(a')da'\right] dadt'
  - id: eq-12
    where: Eqs. (12) and (13)
    of: \int_0^t \int_0^\tau r(a)I(a,t')dadt'
    printed: -\int_0^t r(a)\exp\left[-\int_0^a \lambda(a')da'\right](S(t-a) - S_0)da + m(t)
  - id: eq-14
    where: Eq. (14)
    of: S(t)
    printed: S_0 \exp\left\{-m(t) + \int_0^t r(a)\exp\left[-\int_0^a \lambda(a')da'\right](S(t-a) - S_0)da\right\}
  - id: eq-14-scaled
    where: Before Eq. (15)
    of: \frac{S(t)}{S_0}
    printed: >-
      \exp\left\{-m(t) + S_0 \int_0^t r(a)\exp\left[-\int_0^a \lambda(a')da'\right]
      \left(\frac{S(t-a)}{S_0} - \frac{S_0}{S_0}\right)da\right\}
  - id: eq-15
    where: Eq. (15)
    of: F
    printed: F = \exp[-m(\infty) + \gamma(F - 1)]
  - id: relevant-root
    where: After Eq. (15), the relevant root
    says: F \leq 1
  - id: small-epidemic
    where: After Eq. (15), a small epidemic (put as a bound)
    says: 1 - F \leq \frac{\varepsilon}{1 - \gamma}
    if: \gamma < 1
  - id: large-epidemic
    where: After Eq. (15), a large epidemic
    says: \frac{S(\infty)}{S_0} < 1
    if: [\gamma > 1, \varepsilon > 0]
  - id: example
    where: After Eq. (15), the example
    scenario: example
    of: \frac{S(\infty)}{S_0}
    printed: 0.25
  - id: eq-16
    where: Eq. (16)
    scenario: one-case
    of: \int_0^{\tau} I_0(a) da
    printed: 1
  - id: eq-17-second
    where: Eq. (17), second line
    scenario: one-case
    of: m(t)
    printed: \int_0^t \int_{t'}^{\tau} r(a) \delta(a - t') \exp\left[- \int_{a-t'}^a \lambda(a') da'\right] dadt'
  - id: eq-17-third
    where: Eq. (17), third line
    scenario: one-case
    of: m(t)
    printed: \int_0^{\infty} r(t') \exp\left[- \int_0^{t'} \lambda(a') da'\right] dt'
  - id: eq-17
    where: Eq. (17), last line
    scenario: one-case
    says: m(t) = \frac{\gamma}{S_0}
  - id: eq-18
    where: Eq. (18)
    scenario: one-case
    of: F
    printed: \exp\left[\gamma(F - 1 - \frac{1}{S_0})\right]
  - id: note-profile
    where: Note, (*) and (**)
    let:
      u(a, t): e^{kt} c \exp\left[-ka - \int_0^a \lambda(a') da'\right]
    says: \frac{\partial u}{\partial t} + \frac{\partial u}{\partial a} = -\lambda(a)u
  - id: note-root
    where: Note, before (***)
    says: 1 = \phi(k_0)
  - id: note-decreasing
    where: Note, after (***)
    says: \frac{d\phi}{dk} \leq 0
  - id: note-threshold
    where: Note, last line
    of: \phi(0)
    printed: \gamma

notes:
  - where: Abstract
    text: The threshold parameter is printed as a script Y here, and as γ everywhere else.
  - where: Abstract; after Eq. (15)
    text: For each γ the equation for F is said to have two roots. Only the bound on the relevant one is a claim here.
  - where: Introduction; conclusion
    text: The text speaks of chronological age, while the age in the equations is the time since infection.
