10 RETURN
' status: 3
' compile: --allow fall-into-subroutine
