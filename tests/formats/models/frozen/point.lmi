variables x1, x2
minimize 88*x1 - 94*x2
[[1 - x1, -1 + x2],
 [-1 + x2, -1 + x1]] >= 0
