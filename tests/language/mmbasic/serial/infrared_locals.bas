' IR sets locals and parameters while their routine runs, and then only what outlives it.
Listen code
PRINT "back"; code
Bystander
PRINT "end"; code
END

SUB Listen(key)
  LOCAL device
  IR device, key, Pressed
  DO : LOOP UNTIL device
  PRINT "heard"; device; key
END SUB

' Its frame lies where Listen's did.
SUB Bystander
  LOCAL kept
  kept = 99
  Linger kept
  PRINT "kept"; kept
END SUB

SUB Linger(n)
  n = n + 1
  PAUSE 500
END SUB

SUB Pressed
  PRINT "press"
END SUB
