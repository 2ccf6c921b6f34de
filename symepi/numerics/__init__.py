"""One scenario: equilibria, eigenvalues, trajectories and continuation."""
