# Why each step is taken
why-lesson: >-
  This lesson asks three questions of one model. Can the disease invade a population that is free of it? If it does,
  where does it settle? And what must change to be rid of it? The first is answered by one number, $R0$; the second by
  the equilibria and their stability; the third by how $R0$ depends on the parameters.
why-balance: >-
  An arrow carries an amount per unit time. It counts with a minus sign in the compartment that it leaves, and with a
  plus sign in the one that it enters. So to write the equations, sort the arrows by compartment.
column-compartment: Compartment
column-inflows: Inflows
column-outflows: Outflows
why-invariance: >-
  A compartment cannot hold less than nothing, so the first test of a model is that its solutions stay nonnegative. We
  need not solve the equations for this. A solution can leave a region only through its boundary, so it is enough to see
  that on the boundary the equations never point outwards. Such a region is called <em>positively invariant</em>.
why-equilibrium: >-
  An <em>equilibrium</em> is a state at which every derivative is 0: people still move between the compartments, but
  each gains as much as it loses. The simplest has no disease at all. We find it first, because it is the state that the
  disease has to invade.
why-r0: >-
  Put one typical case into the disease-free population. The <em>basic reproduction number</em> $R0$ is the number of
  new cases that it causes in the whole course of its infection. If $R0 > 1$, each generation of cases is larger than
  the last; if $R0 < 1$, smaller. To count generations we must tell a new infection from the mere progress of an old
  one.
why-linearise: >-
  While cases are few they hardly deplete the uninfected, who stay at their disease-free values. So we may keep only the
  terms that are linear in the infected: differentiate, then substitute the disease-free equilibrium.
why-inverse: >-
  Without new infections the infected would drain away at rates given by $ngm.V$. One who leaves at the rate $k$ stays
  for a time $1/k$ on average, and the inverse of $ngm.V$ says the same of several compartments: row $i$, column $j$ is
  the time that one who starts in $j$ will spend in $i$.
why-product: >-
  Infections per unit time, $ngm.F$, multiplied by time spent, $ngm.Vinv$, are infections. Row $i$, column $j$ of the
  product counts the new cases in $i$ caused by one who starts in $j$.
why-spectral-radius: >-
  Multiplying by this matrix turns one generation of cases into the next. After many multiplications only its eigenvalue
  of largest modulus matters, which is called the <em>spectral radius</em>.
why-endemic: >-
  At an <em>endemic</em> equilibrium the disease persists: new infections just replace the cases that end. The equations
  are nonlinear, but if the level of infection were known, the rest would follow from it. So we treat it as the one
  unknown, express the compartments in it, and use the last equation to find it.
why-final-size: >-
  Here an outbreak burns out, so the question is how many it reaches. It ends for lack of cases, not for lack of
  susceptibles. Dividing the equation for the susceptibles by their number and integrating over all time gives a
  relation in which time no longer appears.
why-jacobian: >-
  An equilibrium is seen in practice only if small disturbances die away; it is then <em>locally asymptotically
  stable</em>. A small disturbance obeys, nearly, the linear equations whose matrix is the <em>Jacobian</em>: row $i$,
  column $j$ is the derivative of the $i$th right-hand side with respect to the $j$th compartment. Their solutions grow
  or decay exponentially, at rates that are the real parts of the eigenvalues. If all these are negative, the
  equilibrium is stable; if one is positive, it is unstable.
why-characteristic: >-
  The eigenvalues are the roots of the characteristic polynomial. Look for zeros before expanding the determinant: if
  some compartments do not act on the others, the matrix is block triangular, and each block gives a factor.
why-global: >-
  Local stability speaks only of starts near the equilibrium, and does not say how near. <em>Global</em> stability says
  that every solution whose compartments all start positive tends to it. For the disease-free equilibrium this is the
  difference between “a few imported cases die out” and “an epidemic of any size dies out”. Eigenvalues cannot show it.
  The usual tool is a <em>Lyapunov function</em>: a measure of distance from the equilibrium that never increases along
  a solution.
why-bistable: >-
  This model shows the difference. In “{{ name }}”{% if r0 %}, where {{ r0 }},{% endif %} two equilibria are locally
  stable at once. Each attracts the starts near it, so neither is globally stable.
why-crossing: >-
  $R0$ counts generations and eigenvalues measure growth in time, yet they pass their thresholds together. To see it,
  take the values of “{{ name }}” and vary {{ parameter }}. Leaving aside any eigenvalue that is always 0, the largest
  real part of an eigenvalue at the disease-free equilibrium is 0 just where $R0 = 1$: an eigenvalue crosses the
  imaginary axis there (Figure {{ ref("eigenvalues") }}).
column-leading: Largest real part
caption-eigenvalues: >-
  The eigenvalues at the disease-free equilibrium as {{ parameter }} varies, with the other values as in “{{ name }}”.
why-bifurcation: >-
  At $R0 = 1$ a branch of endemic equilibria meets the disease-free one; this is a <em>bifurcation</em>. It is
  <em>forward</em> if the branch sets out towards $R0 > 1$, so that just above the threshold there is only a little
  disease. It is <em>backward</em> if the branch sets out towards $R0 < 1$. Then bringing $R0$ just below 1 need not
  remove a disease that is already established.
why-sensitivity: >-
  Which parameter is most worth changing? Derivatives in different units cannot be compared, so we compare percentages:
  differentiate $R0$ with respect to the parameter, multiply by the parameter, and divide by $R0$. An index of 1 means
  that $R0$ is proportional to it, and a negative index that raising it lowers $R0$.
example: example
invented: >-
  No scenario gives every parameter a value. For illustration we use the values {{ values }}, called “{{ name }}” below;
  they are chosen for easy arithmetic, not from data.
title-sliders: Try it yourself
sliders: >-
  The sliders start at the values of “{{ name }}”. Before you move one, predict what $R0$ will do. Then bring $R0$
  through 1, and watch the eigenvalues, the equilibria and the solution.
sliders-on-paper: >-
  The HTML form of this lesson (`--format html`) has a slider for each parameter, which redraws $R0$, the equilibria,
  the eigenvalues and the solution. Predict what a change will do, then try it.
title-recap: What we have found

# The Routh array
title-routh: Routh–Hurwitz working
title-routh-array: The Routh array
title-hurwitz: The Hurwitz determinants
routh-polynomial: 'We ask where in the complex plane the roots of this polynomial lie:'
routh-matrix: 'We ask where in the complex plane the eigenvalues of this matrix lie:'
routh-of-matrix: They are the roots of its characteristic polynomial,
why-routh-array: >-
  The <em>Routh array</em> {{ cite("routh") }} counts the roots with positive real part without finding them. Its first
  two rows take the coefficients in turn. Every further entry comes from the two rows above it: it is $(c*b - a*d)/c$,
  where $a$ and $c$ begin the upper and the lower row, and $b$ and $d$ stand in them one column to the right of the
  entry sought. An empty place counts as 0. Each change of sign down the first column is one root with positive real
  part.
routh-first-entry: The row of {{ row }}, for instance, begins with
routh-auxiliary: >-
  The row of {{ row }} comes out as zeros. The row above it then gives the <em>auxiliary polynomial</em> {{ auxiliary
  }}, whose roots lie symmetrically about 0. We replace the zeros by the coefficients of its derivative, {{ slope }}.
routh-epsilon: >-
  The row of {{ row }} comes out as {{ before }}, and we cannot divide by its first entry. We put a small positive {{
  epsilon }} in its place, and read the signs as {{ epsilon }} tends to 0.
routh-shift: >-
  The row of {{ row }} comes out as {{ before }}, which begins with 0. A small number in place of that 0 could miscount
  the roots here. Instead we {% if odd %}subtract from{% else %}add to{% endif %} the row a copy of itself moved {{
  zeros }} place{% if zeros > 1 %}s{% endif %} to the left. This multiplies it by {{ factor }}, which is positive on the
  imaginary axis and so does not change the count.
column-row: Row
column-sign: Sign
routh-count: >-
  The first column {% if right == 0 %}never changes sign, so no root has{% elif right == 1 %}changes sign once, so one
  root has{% else %}changes sign {% if right == 2 %}twice{% else %}{{ right }} times{% endif %}, so {{ right }} roots
  have{% endif %} a positive real part. {% if on_axis %}By symmetry the first auxiliary polynomial has as many roots to
  the left as to the right, which leaves {{ on_axis }} on the imaginary axis. {% endif %}{% if (right or on_axis) and
  left %}The other {% if left == 1 %}root has{% else %}{{ left }} have{% endif %} a negative real part.{% endif %}
routh-stable: <b>Stable:</b> every root has a negative real part.
routh-unstable: <b>Unstable:</b> a root has a positive real part.
routh-marginal: >-
  <b>Not asymptotically stable:</b> no root has a positive real part, but not all lie to the left of the imaginary axis.
routh-never: >-
  <b>Not asymptotically stable,</b> whatever the values of the symbols: the first column has a zero or a change of sign.
routh-conditions: >-
  Every root has a negative real part if and only if the whole first column has one sign, that is, if{% if either %} all
  of the following hold, or all with the opposite sign:{% endif %}
routh-range: >-
  <b>Stable</b> just {% if count > 1 %}in these ranges:{% else %}for{% endif %} {{ spans }}{% if rounded %} (the ends
  are rounded){% endif %}.
hurwitz-matrix: The same test can be put in determinants {{ cite("hurwitz") }}. The Hurwitz matrix is
hurwitz-minors: >-
  A polynomial with a positive leading coefficient has all its roots to the left of the imaginary axis if and only if
  all the leading principal minors of this matrix are positive. They are
array-symbolic: For the factor {{ polynomial }} the array is as follows.
array-example: >-
  With the values of “{{ name }}”{% if r0 %}, where {{ r0 }},{% endif %} the factor of degree {{ degree }} is, to four
  digits,
array-outcome: >-
  {% if right == 0 %}The first column never changes sign, so all roots of this factor have negative real parts.{% elif
  right == 1 %}The first column changes sign once, so one root has a positive real part and the equilibrium is
  unstable.{% else %}The first column changes sign {% if right == 2 %}twice{% else %}{{ right }} times{% endif %}, so {{
  right }} roots have positive real parts and the equilibrium is unstable.{% endif %}
routh-roots: As a check, the roots to four digits are {{ roots }}.
