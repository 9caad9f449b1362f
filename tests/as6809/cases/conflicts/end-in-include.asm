(main)MAIN
        includ  part
        rts
(include)PART
        nop
        end
        clra
