a@      bra     a@

a@      bra     a@
