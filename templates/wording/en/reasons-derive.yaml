part_too_large: The formula is too large to write out. A scenario gives its numbers.
not_differentiable: >-
  The rates have no derivative at the disease-free equilibrium, so the next-generation method does not apply.
v_singular: >-
  The matrix $V$ is singular: some of the infected never leave the infected compartments, so $R0$ is not finite.
no_disease_free_state: >-
  The model has no disease-free equilibrium: without the disease, some compartment keeps growing or shrinking.
disease_free_undefined: A rate has no value when the infected compartments are empty.
disease_free_no_closed_form: The disease-free equilibrium has no closed form. A scenario gives its numbers.
disease_free_empty: >-
  The only disease-free equilibrium is that in which nobody is left, because births and deaths do not balance. Give them
  the same rate, add a constant inflow, or write the model in proportions.
disease_free_negative: The model has no disease-free equilibrium, since {{ compartment }} would be negative there.
infected_always_enter: >-
  The model has no disease-free equilibrium, and so no $R0$: {{ compartment }} gains even when nobody is infected.
no_endemic_equilibrium: The model has no endemic equilibrium.
population_not_closed: The population is not closed, so there is no final size.
no_final_size_relation: >-
  The final-size relation needs one class of susceptibles that nothing refills, a force of infection that is linear in
  the infected, and constant rates between them.
sensitivity_no_closed_form: >-
  $R0$ is not given by one smooth formula, so its sensitivity indices are computed only in scenarios.
critical_no_closed_form: The value of {{ parameter }} at which $R0 = 1$ has no closed form.
r0_does_not_depend: $R0$ does not depend on {{ parameter }}.
target_no_closed_form: That target reproduction number has no closed form.
piecewise_rate: A rate switches between formulas by `max`. Such a model can be simulated, but is not analysed.
