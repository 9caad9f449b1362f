back    equ     *
        leax    back,pcr
        leax    own,pcr
own     leax    own,pcr
