' An 08M's stack holds four.
#picaxe 08m
again:
  inc b0
  sertxd (#b0)
  if b0 = 5 then : sertxd (lf) : endif
  if b0 = 6 then : sertxd (lf) : end : endif
  gosub again
' compile: --allow deep-gosub
