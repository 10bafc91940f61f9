10 IRETURN
' status: 3
' compile: --allow fall-into-subroutine
