# The worst case of one gradient step x1 = x0 - t*g0 on a convex function with a 1-Lipschitz gradient, from within
# distance 1 of a minimiser (Drori and Teboulle, 2014). The minimiser and the minimum are 0.
parameter t
variables f0, f1
symmetric G(3)                # the Gram matrix of x0 and the gradients g0, g1
let x0 = [1; 0; 0]
let g0 = [0; 1; 0]
let g1 = [0; 0; 1]
let x1 = x0 - t*g0
maximize f1
G >= 0
x0'*G*x0 <= 1
# Such a function exists exactly if these hold, one for each ordered pair of points (Taylor, Hendrickx and Glineur, 2017).
f0 >= f1 + g1'*G*(x0 - x1) + (g0 - g1)'*G*(g0 - g1)/2
f1 >= f0 + g0'*G*(x1 - x0) + (g0 - g1)'*G*(g0 - g1)/2
f0 >= g0'*G*g0/2
f1 >= g1'*G*g1/2
0 >= f0 - g0'*G*x0 + g0'*G*g0/2
0 >= f1 - g1'*G*x1 + g1'*G*g1/2
