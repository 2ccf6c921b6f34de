barrier: a Lyapunov function found by linear programming
