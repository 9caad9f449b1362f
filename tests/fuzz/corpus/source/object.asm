ext     import
        export  start
        section code
half    equ     ext/2+start
start   lda     #ext/256
        ldx     #half-buffer
        lbsr    ext
        leax    buffer,pcr
        lda     <<ext,x
        fill    ext&255,2
        align   4
        fdb     1?half:2
        extdep  other
        assert  ext>start,"order"
        endsection
        section bss,direct
buffer  rmb     2
        end     start
