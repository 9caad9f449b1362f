; The loop behind the pause macro.

        export  count_down

        section delay

; Waits 8 cycles for each unit of X. Out: X=0. Keeps C.
count_down
        leax    -1,x
        bne     count_down
        rts

        endsection
