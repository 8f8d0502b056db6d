# Example 13, with (p1, p2) = (1, 1): the only feasible point.
variables x1, x2
minimize 88*x1 - 94*x2
[[1 - x1, x2 - 1],
 [x2 - 1, x1 - 1]] >= 0
