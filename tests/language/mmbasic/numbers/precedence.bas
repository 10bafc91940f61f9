' Unary minus and NOT bind tightest, `=` is looser than `<`, and AND, OR and XOR share a level.
three = 3 : two = 2 : one = 1
PRINT -three ^ 2; 0 - three ^ 2; two ^ two ^ three
PRINT NOT three; NOT 0 + two; NOT one = three
PRINT one OR two AND 0; 0 = one < three; 9 \ two * two; three * 5 MOD 4
PRINT 1 + two * three - 4 / two; (1 + two) * three
' compile: --allow mixed-and-or
