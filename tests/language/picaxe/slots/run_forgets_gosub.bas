' status: 3
#picaxe 20x2
if b0 = 1 then back
b0 = 1
gosub again
again: run 0
back: return
' compile: --allow fall-into-subroutine
