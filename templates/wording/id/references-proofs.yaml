dancer: >-
  E. N. Dancer, On the indices of fixed points of mappings in cones and applications, <em>Journal of Mathematical
  Analysis and Applications</em> 91 (1983), 131–151.
