title: A vector that bites people and an animal reservoir, where people are a dead end
equations:
  S_r: A_r - b_r*S_r*I_v - m_r*S_r
  I_r: b_r*S_r*I_v - (m_r + g_r)*I_r
  S_v: A_v - b_v*S_v*I_r - m_v*S_v
  I_v: b_v*S_v*I_r - m_v*I_v
  S_h: A_h - b_h*S_h*I_v - m_h*S_h
  E_h: b_h*S_h*I_v - (m_h + s)*E_h
  I_h: s*E_h - (m_h + g_h)*I_h
  R_h: g_h*I_h - m_h*R_h
scenarios:
  high: {values: {A_r: 2, A_v: 50, A_h: 1, m_r: 0.01, m_v: 0.1, m_h: 0.001, g_r: 0.1, g_h: 0.2, s: 0.2, b_r: 0.001, b_v: 0.001, b_h: 0.00001}}
  low: {like: high, values: {A_v: 2}}
