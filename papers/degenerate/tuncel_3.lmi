# Example 15, for n = 3: a half-line. The objective is left to be drawn at random.
variables x1, x2, x3
[[x1, x2, x3],
 [x2, x3, 0],
 [x3, 0,  0]] <= 0
