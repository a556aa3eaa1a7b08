x,y
0
x-y,
y^3-2*y^2+y
