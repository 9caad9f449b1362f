* flags: -c
        section code
        export  strat
start   rts
