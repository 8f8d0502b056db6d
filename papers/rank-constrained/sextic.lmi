# Example 12: the Gram matrices of sextic.poly.
variables x1, x2, x3
[[1,       -1,       x1,       -2 - x2],
 [-1,      5 - 2*x1, x2,       x3],
 [x1,      x2,       5 - 2*x3, -1],
 [-2 - x2, x3,       -1,       1]] >= 0
