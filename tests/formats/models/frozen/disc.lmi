variables x, y
minimize x + 2*y
[[1 + x, y],
 [y, 1 - x]] >= 0
