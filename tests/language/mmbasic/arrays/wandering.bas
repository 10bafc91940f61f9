' A subscript keeps a float's rounding when it has been out past 2^24.
DIM v(9)
FOR j = 0 TO 9 : v(j) = 10 * j : NEXT j
far = 16777216
j = 3 : j = j + far : PRINT v(j - far);
j = j - far : PRINT v(j);
j = 7 : j = j - far : j = j + far : PRINT v(j - 1)
Walk 2
CLEAR
DIM v(9) : v(0) = 5 : PRINT v(j)

SUB Walk size
  LOCAL k
  DO WHILE k < 7 : PRINT v(k); : k = k + size : LOOP
  PRINT
END SUB
