title: Gamma profile with births
compartments: {S: susceptible, i: {age: x}, R: recovered}
functions:
  b: {of: x, meaning: infectiousness}
  g: {of: x}
flows:
  - -> S: Lambda
  - S ->: mu*S
  - S -> i: S*\int_0^\infty b(x) i(x,t) dx
  - i -> R: g*i
  - i ->: mu*i
  - R ->: mu*R
scenarios:
  gam:
    values: {Lambda: 10, mu: 0.01, b: 0.002*x*exp(-x), g: 0.1}
    initial: {S: 1000, i: 1}
  spread:
    like: gam
    values: {i_0: exp(-x), b: 0.0005*x^1.5*exp(-x)}
    initial: {S: 1000}
let:
  \pi(x): e^{-\int_0^x (g(s)+\mu) ds}
claims:
  - {id: r0, of: R0, printed: \frac{\Lambda}{\mu}\int_0^\infty b(x)\pi(x)dx}
  - {id: r0b, of: R0, printed: \frac{\Lambda}{\mu}\int_0^\infty b(x) e^{-\mu x} e^{-\int_0^x g(s) ds} dx}
  - {id: r0-wrong, of: R0, printed: \Lambda\int_0^\infty b(x)\pi(x)dx}
  - {id: r0-wrong2, of: R0, printed: \frac{\Lambda}{\mu}\int_0^\infty b(x) e^{-\int_0^x g(s) ds} dx}
  - {id: S, of: S^*, printed: \frac{1}{\int_0^\infty b(x)\pi(x)dx}}
  - {id: i, of: i^*(x), printed: \Lambda(1 - 1/R_0)\pi(x)}
  - {id: i2, of: i^*(x), printed: \Lambda(R_0 - 1)\pi(x)}
  - {id: st, says: dfe is stable, if: R0 < 1}
  - {id: st2, says: dfe is stable}
  - {id: ex, says: endemic exists, iff: R0 > 1}
  - {id: gl, says: dfe is globally stable, if: R0 < 1}
  - {id: num, scenario: gam, of: R0, printed: 1.62}
  - {id: num2, scenario: gam, of: R0, printed: 1.7}
  - {id: num3, scenario: gam, of: growth_rate, printed: 0.304}
  - {id: pk, scenario: gam, says: peak.i > 100}
  - {id: late, of: "i(x,t)", if: x < t, printed: "i(0,t-x)\\pi(x)"}
  - {id: early, of: "i(x,t)", if: x > t, printed: i_0(x-t)\frac{\pi(x)}{\pi(x-t)}}
  - {id: early2, of: "i(x,t)", if: x > t, printed: i_0(x-t)\pi(x)}
  - {id: ren, of: "i(0,t)", printed: 'S(t)(\int_0^t b(t-s)\pi(t-s)i(0,s)ds + \int_0^\infty b(s+t) i_0(s)\frac{\pi(s+t)}{\pi(s)}ds)'}
  - {id: dR, of: dR/dt, printed: \int_0^\infty g(x) i(x,t) dx - \mu R}
  - {id: dR2, of: dR/dt, printed: \int_0^\infty g(x) i(x,t) dx}
  - {id: dS, of: ode.S, printed: "Lambda - mu*S - i(0,t)"}
  - {id: dS2, says: dS/dt <= 0}
  - {id: some, says: R0 > 1, for: some}
  - {id: par, of: \frac{\partial S}{\partial \mu}, printed: 0}
  - {id: jac, of: jacobian, printed: 0}
  - {id: K, of: R0, printed: K}
