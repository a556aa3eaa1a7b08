x,y,z
0
x-y^2,
y-z^3
