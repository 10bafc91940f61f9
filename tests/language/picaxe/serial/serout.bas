' Baud modes follow the clock, and nothing but sertxd reaches the console.
#picaxe 14m2
b0 = 126
serout B.1, N2400, ("n=", #b0)
serout B.2, T600, ("slow")
setfreq m16
b1 = B.3
serout b1, T4800_4, ("fast")
sertxd ("done", cr, lf)
' compile: --allow baud-clock
