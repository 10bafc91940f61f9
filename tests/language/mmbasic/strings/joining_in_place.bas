' A string may be one of the parts that it is made from, in any place.
a$ = "tail" : b$ = "xy"
a$ = b$ + MID$(b$, 3, 1) + MID$(a$, 2) : PRINT a$
a$ = "<" + RIGHT$(a$, 2) : PRINT a$
a$ = RIGHT$(a$, 1) + "-" + a$ : PRINT a$
a$ = b$ + a$ + b$ : PRINT a$
