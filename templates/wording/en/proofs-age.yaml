age_support: An integral gains nothing from ages at which its integrand is 0, so such limits are made alike.
age_cases: The two sides of the characteristic through the origin are taken in turn.
age_characteristics: The density is written out along its characteristics, and an integral that crosses from one branch to the other is split there.
age_impulse: An integral against Dirac's function is the value of the rest of its integrand at the impulse.
age_boundary: The boundary condition expresses the incidence by the force of infection.
age_final_size: The final-size relation is put in for the limit of the susceptible.
age_euler_lotka: The growth rate satisfies the Euler–Lotka equation.
age_derivative: The two sides agree at time 0, so it is enough to compare their derivatives, by Leibniz's rule.
age_logarithmic_derivative: The two sides agree at time 0 and one is positive, so it is enough to compare their logarithmic derivatives, by Leibniz's rule.
age_threshold: The growth rate has the sign of $R0 - 1$, by the Euler–Lotka equation.
age_decreasing: In a closed population the number of susceptible never rises.
age_seed: The force of infection of the first cases is nonnegative.
age_small_outbreak: The share $F$ that escapes infection has $1 - F <= -log(F)$, and the final-size relation gives that logarithm.
age_relevant_root: The limit of the susceptible is the smaller root of the final-size relation, which lies below both their first number and the threshold.
age_same_form: The difference of the two sides is identically 0, whatever the functions are.
age_signs: The difference of the two sides then has the stated sign, since every rate and density is nonnegative.
age_existence: There is an endemic equilibrium just when $R0 > 1$, and it is then the only one.
age_stability: By the Euler–Lotka equation, the disease-free equilibrium is locally asymptotically stable if $R0 < 1$, and unstable if $R0 > 1$.
