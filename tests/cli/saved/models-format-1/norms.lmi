minimize abs(x - 1) + norm(x, y, z) + z^2
lambda_max([[x, y], [y, z]]) <= 2
x + y + z >= 3
y == z
