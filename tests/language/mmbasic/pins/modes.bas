' With nothing attached every input reads 0, and so does an open collector that is let go.
SETPIN 1, 1 : SETPIN 2, DIN : SETPIN 11, 3 : SETPIN 12, 4 : SETPIN 13, CIN
SETPIN 15, OOUT : PIN(15) = 1
SETPIN 16, 6, never : SETPIN 17, INTL, never : SETPIN 18, INTB, never
PIN(0) = 1
PAUSE 10
PRINT PIN(0); PIN(1); PIN(2); PIN(11); PIN(12); PIN(13); PIN(15); PIN(16); PORT(15, 4, 2, 1)
SETPIN 2, 0
PRINT PIN(2)
never: PRINT "never" : IRETURN
' status: 3
' compile: --allow fall-into-subroutine
