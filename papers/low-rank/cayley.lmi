# Example 16: the Cayley cubic.
variables x1, x2, x3
[[1,  x1, x2],
 [x1, 1,  x3],
 [x2, x3, 1]]
