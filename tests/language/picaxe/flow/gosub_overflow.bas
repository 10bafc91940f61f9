' The chip carries on, and basc warns once.
#picaxe 08m2
again:
  inc b0
  if b0 < 30 then gosub again
  sertxd (#b0, lf)
' compile: --allow deep-gosub
