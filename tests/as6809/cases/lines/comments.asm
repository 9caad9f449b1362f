; one
* two
# three
        ; indented
        * indented
        # indented
lone    ; after a label
alone   * after a label
        nop
        rts
