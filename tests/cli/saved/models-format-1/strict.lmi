A := [[0, 1], [-1, 0]]
symmetric P(2)
P > 0
A'*P + P*A < 0
