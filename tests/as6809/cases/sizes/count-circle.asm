        rmb     last-*
last    nop
