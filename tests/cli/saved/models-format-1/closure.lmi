minimize x + 2*y
[[3 + x, y, 1], [y, 3 - x, x + y], [1, x + y, 2 - y]] > 0
