# Example 18: the pillow.
variables x1, x2, x3
[[1,  x1, 0,  x1],
 [x1, 1,  x2, 0],
 [0,  x2, 1,  x3],
 [x1, 0,  x3, 1]]
