        export  start
print   import
start   jsr     print
