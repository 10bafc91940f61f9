' A counter that holds a fraction elsewhere counts as a float would.
j = 0.5
FOR j = 1 TO 3.5 : PRINT j / 2; : NEXT j
PRINT j
' 16777217 rounds down to the limit, and 16777219 up past it.
FOR j = 16777214 TO 16777216 STEP 3 : PRINT j - 16777200; : NEXT j
PRINT j - 16777200
FOR j = 2 TO -1 STEP -1 : PRINT j * j; : NEXT j
PRINT j
' Another NEXT resumes this loop, after the counter has become a fraction.
FOR k = 1 TO 3
  PRINT k;
  IF k = 1 THEN GOTO away
NEXT k
PRINT k
END
away: k = 1.5
NEXT k
