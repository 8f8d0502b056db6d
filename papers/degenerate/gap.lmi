# Example 14: a half-line, and a positive duality gap.
variables x1, x2
minimize x2
[[0,   0,      -x2],
 [0,   1 - x2, 0],
 [-x2, 0,      -x1]] >= 0
