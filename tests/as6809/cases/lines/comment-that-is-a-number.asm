* A signed number or a bound in the column of comments gives no warning.
        ldb     #$FF    -1
        leas    2,s	+2
        bhi     *       > 255
