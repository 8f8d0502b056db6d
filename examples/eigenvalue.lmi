# The largest eigenvalue of a symmetric matrix that depends on t.
parameter t
let A = [[t, 2, 0], [2, 0, 0], [0, 0, 1 - t]]
minimize x
A <= x*eye(3)
