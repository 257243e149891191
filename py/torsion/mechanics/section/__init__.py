"""Saint-Venant torsion of bars that are not round. Points are complex numbers, x + iy."""
