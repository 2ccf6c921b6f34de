title: A parasite that passes through three hosts in turn
equations:
  S_1: A_1 - b_1*S_1*I_3 - m_1*S_1
  I_1: b_1*S_1*I_3 - m_1*I_1
  S_2: A_2 - b_2*S_2*I_1 - m_2*S_2
  I_2: b_2*S_2*I_1 - m_2*I_2
  S_3: A_3 - b_3*S_3*I_2 - m_3*S_3
  I_3: b_3*S_3*I_2 - m_3*I_3
scenarios:
  high: {values: {A_1: 1, A_2: 5, A_3: 20, m_1: 0.1, m_2: 0.2, m_3: 0.5, b_1: 0.01, b_2: 0.02, b_3: 0.03}}
  low: {like: high, values: {b_1: 0.001}}
