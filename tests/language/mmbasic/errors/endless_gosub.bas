10 GOSUB 10
' status: 3
' compile: --allow deep-gosub
