# Curves from lists and from a function, used with DRAW's own commands.
sscurve c -points {0 0 0  1 2 0  3 1 0  4 3 0} -knots uniform
ssset c -segment 2 -mu -2
cvalue c 1 x y z
puts "at 1: [dval x] [dval y] [dval z]"

ssfit wave -function {x*sin(x)} -range 0:8 -tolerance 1e-4
puts "[ssinfo wave segments] segments, within [ssinfo wave max_error]"

sssweep rod -curve c -radius 0.1
mkedge e wave
ssexport {rod e} curves.step
