anderson-may: >-
  R. M. Anderson and R. M. May, <em>Infectious Diseases of Humans: Dynamics and Control</em>, Oxford University Press,
  1991.
berman-plemmons: >-
  A. Berman and R. J. Plemmons, <em>Nonnegative Matrices in the Mathematical Sciences</em>, SIAM, Philadelphia, 1994.
castillo-chavez-song: >-
  C. Castillo-Chavez and B. Song, Dynamical models of tuberculosis and their applications, <em>Mathematical Biosciences
  and Engineering</em> 1 (2004), 361–404.
chitnis: >-
  N. Chitnis, J. M. Hyman and J. M. Cushing, Determining important parameters in the spread of malaria through the
  sensitivity analysis of a mathematical model, <em>Bulletin of Mathematical Biology</em> 70 (2008), 1272–1296.
diekmann: >-
  O. Diekmann, J. A. P. Heesterbeek and J. A. J. Metz, On the definition and the computation of the basic reproduction
  ratio $R0$ in models for infectious diseases in heterogeneous populations, <em>Journal of Mathematical Biology</em> 28
  (1990), 365–382.
gantmacher: >-
  F. R. Gantmacher, <em>The Theory of Matrices</em>, vol. 2, Chelsea, New York, 1959.
hethcote: >-
  H. W. Hethcote, The mathematics of infectious diseases, <em>SIAM Review</em> 42 (2000), 599–653.
hethcote-thieme: >-
  H. W. Hethcote and H. R. Thieme, Stability of the endemic equilibrium in epidemic models with subpopulations,
  <em>Mathematical Biosciences</em> 75 (1985), 205–227.
hirsch-smith: >-
  M. W. Hirsch and H. L. Smith, Monotone dynamical systems, in <em>Handbook of Differential Equations: Ordinary
  Differential Equations</em>, vol. 2, Elsevier, Amsterdam, 2005, 239–357.
hurwitz: >-
  A. Hurwitz, Ueber die Bedingungen, unter welchen eine Gleichung nur Wurzeln mit negativen reellen Theilen besitzt,
  <em>Mathematische Annalen</em> 46 (1895), 273–284.
kermack-mckendrick: >-
  W. O. Kermack and A. G. McKendrick, A contribution to the mathematical theory of epidemics, <em>Proceedings of the
  Royal Society of London A</em> 115 (1927), 700–721.
lajmanovich-yorke: >-
  A. Lajmanovich and J. A. Yorke, A deterministic model for gonorrhea in a nonhomogeneous population, <em>Mathematical
  Biosciences</em> 28 (1976), 221–236.
lasalle: >-
  J. P. LaSalle, <em>The Stability of Dynamical Systems</em>, SIAM, Philadelphia, 1976.
lienard-chipart: >-
  A. Liénard and H. Chipart, Sur le signe de la partie réelle des racines d'une équation algébrique, <em>Journal de
  Mathématiques Pures et Appliquées</em> (6) 10 (1914), 291–346.
roberts-heesterbeek: >-
  M. G. Roberts and J. A. P. Heesterbeek, A new method for estimating the effort required to control an infectious
  disease, <em>Proceedings of the Royal Society of London B</em> 270 (2003), 1359–1364.
routh: >-
  E. J. Routh, <em>A Treatise on the Stability of a Given State of Motion</em>, Macmillan, London, 1877.
shuai-van-den-driessche: >-
  Z. Shuai and P. van den Driessche, Global stability of infectious disease models using Lyapunov functions, <em>SIAM
  Journal on Applied Mathematics</em> 73 (2013), 1513–1532.
van-den-driessche-watmough: >-
  P. van den Driessche and J. Watmough, Reproduction numbers and sub-threshold endemic equilibria for compartmental
  models of disease transmission, <em>Mathematical Biosciences</em> 180 (2002), 29–48.
