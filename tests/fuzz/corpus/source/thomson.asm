(main)A
 ORG $6000
 INCLUD B
 include "a.inc"
 INCBIN A
 includebin A.BIN,1,2
L FCS /été/
 M 1,L
 END L
(include)B
M MACRO
 FDB \0<2,\1
 ENDM
