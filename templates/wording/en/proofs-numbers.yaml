barrier-function: Consider the function
barrier-falls: >-
  It satisfies {{ relation }} wherever each population is within its limiting size. Divided by the exponential, that is
  a polynomial inequality; in barycentric coordinates it has no negative coefficient{% if pieces > 1 %} on any of the
  {{ pieces }} pieces into which bisection cuts that region{% endif %}. The function is bounded on the limit set, which
  consists of entire orbits, so it is 0 there: the infected compartments vanish on the limit set.
