' Both operands are evaluated before the first is found too large.
' status: 3
x = 3E38 AND Loud(1)

FUNCTION Loud(n)
  PRINT "called"
END FUNCTION
