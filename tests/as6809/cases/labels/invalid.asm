9lives  nop
@1      nop
a-b     nop
