# every command
define basesympat s_%s
define lensympat l_%s
section code load 4000
section *,!bss
section *,bss
sectopt code padafter 00,FF
keep data
entry start
pad 1000
stacksize 100
