title-characteristics: The solution along characteristics
title-r0: The basic reproduction number and the growth rate
title-final-size: The final size
title-equilibria: Equilibria
density: >-
  The infected are structured by the time {{ age }} since their infection, and {{ density }} is their density at time
  $t$. The equations are
conditions: Every new case has age 0, and the ages at the start are given, so that
function: >-
  The function {{ function }}{% if meaning %} ({{ meaning }}){% endif %} is nonnegative{% if low %}, and is 0 except
  for {% if endless %}${{ age }} >= {{ low }}${% else %}${{ low }} <= {{ age }} <= {{ high }}${% endif %}{% endif %}.
standing: The number of first cases, and the infectiousness of one case summed over all ages, are taken to be finite.
characteristics: >-
  Age and time advance together, so along each line on which ${{ age }} - t$ is constant the equation for {{ I }} is an
  ordinary linear one. For ${{ age }} > t$ the line starts at time 0, and
characteristics-late: For ${{ age }} < t$ it starts at age 0, at the time $t - {{ age }}$, and
renewal: >-
  Putting {{ ref("eq:early") }} and {{ ref("eq:late") }} into {{ ref("eq:conditions") }} gives the renewal equation
  for the incidence {{ cite("kermack-mckendrick") }}:
r0: >-
  Without disease, {{ S }} {% if closed %}keeps the value{% else %}tends to{% endif %} {{ state }}. There one case
  infects, over all the ages that it reaches while infected {{ cite("diekmann") }},
euler-lotka: >-
  While cases are few, {{ S }} stays near that value and the renewal equation is linear. An incidence proportional to
  {{ growth }} solves it when {{ rate }} satisfies the Euler–Lotka equation
root: >-
  The right side decreases in {{ rate }} and is $R0$ at ${{ rate }} = 0$. So there is at most one real root, the growth
  rate, and it has the sign of $R0 - 1$: a few cases start an epidemic if $R0 > 1$, and do not if $R0 < 1$.
root-is: Here the root is {{ root }}.
seeded: The force of infection that the first cases exert, summed up to the time $t$, is
final-size: >-
  In a closed population the incidence is the loss of {{ S }}. Dividing {{ ref("eq:renewal") }} by {{ S }} and
  integrating over all time therefore gives
relevant-root: >-
  The right side is convex in {{ final }} and positive at 0. If ${{ seeded }} > 0$ it is less than {{ start }} at
  ${{ final }} = {{ start }}$, so exactly one root lies between 0 and {{ start }}. Since {{ S }} never rises, that root is
  the limit, and the other has no meaning. The slope there is less than 1, which says that
  $R0*{{ final }} < {{ state }}$: too few remain susceptible for a second epidemic.
equilibria: >-
  The disease-free equilibrium is locally asymptotically stable if $R0 < 1$, since no root of {{ ref("eq:euler-lotka") }}
  then has a nonnegative real part, and unstable if $R0 > 1$. At an equilibrium with infection, {{ ref("eq:late") }}
  holds at every age with a constant incidence, and {{ ref("eq:conditions") }} fixes {{ S }}. So there is one just when
  $R0 > 1$, namely
numbers: Table {{ ref("tab:numbers") }} gives the numbers that each scenario determines.
scenario: >-
  The scenario “{{ name }}”{% if functions %} has {{ functions }}{% endif %}{% if functions and start %}, and{% endif %}{%
  if start %} starts from {{ start }}{% endif %}{% if cohort %}, the infected all of age 0{% endif %}.
caption-numbers: The scenarios in numbers.
caption-trajectories: The solution of the renewal equation. Here {{ I }} counts the infected of all ages.
row-R0: Reproduction number $R0$
row-growth_rate: Growth rate
row-dfe: "{{ S }} without disease"
row-peak: Highest number infected
row-peak_time: Time of that peak
row-final: "{{ S }} at the end"
row-endemic: "{{ S }} at the endemic equilibrium"

# The worksheet
exercise-characteristics: characteristics
exercise-r0: the basic reproduction number
exercise-final-size: the final size
exercise-equilibria: equilibria
exercise-numbers: in numbers
exercise-error: find the error
ask-characteristics: >-
  Solve the equation for {{ I }} along its characteristics, for ${{ age }} > t$ and for ${{ age }} < t$. Then derive an
  integral equation for the incidence.
ask-r0: Find $R0$, and an equation for the initial growth rate. Show that this rate has the sign of $R0 - 1$.
ask-final-size: Derive an equation for the limit of {{ S }}, and say which of its roots is meant.
ask-equilibria: Find the equilibria. When is there one with infection?
ask-numbers: >-
  In this version {{ given }}. What share of the disease-free number of susceptibles is left {% if closed %}after an
  epidemic that starts from very few cases{% else %}at the endemic equilibrium{% endif %}? What share would have to be
  immune for the disease not to invade?
answer-numbers: >-
  The share left is {% if closed %}the root below 1 of $z = exp(-R0*(1 - z))${% else %}$1/R0${% endif %}, about
  {{ left }}. The share that must be immune is $1 - 1/R0$, about {{ share }}.
ask-error: A manuscript on this model prints the formula below, which has exactly one error. Find it and correct it.
as-printed: Printed
as-corrected: Corrected
