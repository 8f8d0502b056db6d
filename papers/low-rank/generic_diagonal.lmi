# Example 17, with an arbitrary diagonal of our choice: the paper does not give its random one.
variables x1, x2, x3, x4, x5
[[17, x1, x2, x3],
 [x1, 29, x3, x4],
 [x2, x3, 43, x5],
 [x3, x4, x5, 71]]
