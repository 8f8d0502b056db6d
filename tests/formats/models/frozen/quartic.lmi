variables x, y
minimize x + 2*y
[[3 + 2*x, x + y, 1 - y, y],
 [x + y, 3 - 2*x + y, x, 1 + x],
 [1 - y, x, 3 + 2*y, x - y],
 [y, 1 + x, x - y, 3 - 3*y]] >= 0
