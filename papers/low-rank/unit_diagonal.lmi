# Example 17, with 1 on the diagonal.
variables x1, x2, x3, x4, x5
[[1, x1, x2, x3],
 [x1, 1, x3, x4],
 [x2, x3, 1, x5],
 [x3, x4, x5, 1]]
