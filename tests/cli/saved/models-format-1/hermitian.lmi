imaginary i
hermitian R(2)
matrix K(1, 2)
minimize trace([[1, -i], [i, -1]]*R)
R >= 0
trace(R) == 1
K == [[1, 2]]
