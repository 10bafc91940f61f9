' Busy loops still take one statement each in turn. Task 0 has 2,001 statements before its sum, and
' so have the others: 667 turns of task 1's three, and 1,000 turns of task 2's two, and one more `inc`.
#picaxe 14m2
start0:
  for w3 = 1 to 1000
    inc w0
  next w3
  w4 = w1 + w2
  sertxd (#w0, " ", #w4, lf)
  end

start1:
  do
    b10 = b10 ^ 1
    inc w1
  loop

start2:
  do
    inc w2
  loop
