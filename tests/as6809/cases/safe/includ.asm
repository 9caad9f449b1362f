        includ  PART
        includ  0:PART.ASM
        includ  "part.asm"
