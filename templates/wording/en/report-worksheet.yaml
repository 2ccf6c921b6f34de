# The sheet
document-worksheet: 'Worksheet{% if title %}: {{ title }}{% endif %}'
document-answers: 'Answer key{% if title %}: {{ title }}{% endif %}'
subtitle-version: Version {{ seed }}
sheet-name: 'Name: …………………………………………………'
sheet-definitions: In the rates,
sheet-values: The values for this version, chosen for easy arithmetic and not from data, are {{ values }}.
exercise: Exercise
answer: Answer
exercise-equations: the equations
exercise-dfe: the disease-free equilibrium
exercise-r0: the basic reproduction number
exercise-stability-dfe: can the disease invade?
exercise-endemic: the endemic equilibrium
exercise-no-endemic: can the disease persist?
exercise-stability-endemic: does the disease settle?
exercise-final-size: the final size
exercise-control: control
exercise-error: find the error

# Questions
ask-equations: Write down the differential equation of each compartment.
ask-dfe: >-
  Find the disease-free equilibrium{% if chosen %} with {{ chosen }}{% endif %}, first in terms of the parameters and
  then in numbers.
ask-r0: >-
  Take {{ names }} as infected, with the coloured arrows as the new infections. Find the matrices $ngm.F$ and $ngm.V$ of
  the next-generation method, then {% if formula %}a formula for $R0$ and its value{% else %}the value of $R0$,
  numerically{% endif %}. What does that value say?
ask-stability: >-
  Evaluate the Jacobian at the {% if place == "dfe" %}disease-free{% else %}endemic{% endif %} equilibrium in numbers,
  and factor its characteristic polynomial as far as its blocks allow. Decide{% if array %}, with a Routh array for the
  factor of highest degree,{% endif %} whether the equilibrium is locally asymptotically stable.
ask-given-polynomial: >-
  Decide whether the {% if place == "dfe" %}disease-free{% else %}endemic{% endif %} equilibrium is locally
  asymptotically stable. To four digits, the characteristic polynomial of the Jacobian there is
ask-endemic: >-
  Find every endemic equilibrium in numbers{% if not closed %}; you will need a calculator or a computer for the last
  equation{% endif %}.
ask-no-endemic: Is there an endemic equilibrium?
ask-final-size: >-
  A very few cases enter the disease-free population. Derive an equation for the number {{ final }} that is never
  infected, and solve it numerically. What share of the susceptibles is infected in the end?
ask-control: >-
  With the other values unchanged, at what value of {{ parameter }} is $R0 = 1$? Then, at the original values, find the
  sensitivity index of $R0$ to {{ other }}, and say what a rise of 1% in {{ other }} does.
ask-error: >-
  A manuscript on this model prints the formula below, which has exactly one error. Find it, correct it, and show with
  numbers that it matters.

# Answers
answer-equations: 'Inflows less outflows:'
answer-dfe: 'Put {{ absent }} and set every derivative to 0:'
answer-values: In numbers, {{ values }}.
answer-another: Another is {{ values }}.
answer-matrices: At the disease-free equilibrium,
answer-r0: The spectral radius of $ngm.F*ngm.Vinv$ is
answer-meaning: >-
  {% if invades %}It is above 1: each generation of cases is larger than the last, and the disease can invade.{% else
  %}It is not above 1: generations of cases do not grow.{% endif %}
answer-jacobian: To four digits,
answer-factor: The factor of highest degree is
answer-stability: >-
  {% if right %}A root has a positive real part{% else %}The roots have negative real parts{% endif %}, so the
  equilibrium is {% if right %}unstable{% else %}locally asymptotically stable{% endif %}. {% if zeros %}Apart from 0,
  which belongs to a conserved total or a count, the{% else %}The{% endif %} eigenvalues are about {{ roots }}.
answer-no-endemic: >-
  No. With every derivative set to 0, the only nonnegative solutions have all infected compartments at 0.
answer-relation: 'Divide the equation for the susceptibles by their number, and integrate over all time:'
answer-share: The share infected in the end is about {{ share }}.
answer-control: >-
  $R0 = 1$ at {{ critical }}. The sensitivity index to {{ other }} is about {{ index }}: a rise of 1% {% if rises
  %}raises{% else %}lowers{% endif %} $R0$ by about {{ size }}%.
given: Given
planted-factor: The factor {{ part }} is missing.
planted-term: The term {{ part }} is missing.
planted-sign: The term {{ part }} has the wrong sign.
planted-symbol: Another symbol stands where {{ part }} belongs.
answer-error: >-
  With the values of this version{% if state %} and {{ state }}{% endif %}, the given formula yields {{ wrong }} and the
  right one {{ right }}.
