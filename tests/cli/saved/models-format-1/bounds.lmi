minimize norm(x - 1, y) + abs(y - 1)
x <= 0
