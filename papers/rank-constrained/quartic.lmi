# Example 13: the Gram matrices of quartic.poly, in the coordinates of the LMI paper.
variables x1, x2, x3, x4, x5, x6
[[1,         0,       x1,  0,        -3/2 - x2, x3],
 [0,         -2*x1,   1/2, x2,       -2 - x4,   -x5],
 [x1,        1/2,     1,   x4,       0,         x6],
 [0,         x2,      x4,  2 - 2*x3, x5,        1/2],
 [-3/2 - x2, -2 - x4, 0,   x5,       -2*x6,     1/2],
 [x3,        -x5,     x6,  1/2,      1/2,       1]] >= 0
