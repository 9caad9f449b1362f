; Every kind of section and relocation.
        export  start
        import  table,draw,small,__direct_page

        section code
start   lda     #__direct_page
        tfr     a,dp
        dec     <lives
        ldx     #table
        lda     #table/256
        jsr     draw
        lbsr    draw
        leax    <draw,pcr
        lda     <small,x
        lda     <<small,x
        fdb     table,table-start
        fdbs    table
        fqb     table
        extdep  draw
        rts
        assert  table>start,"the table comes last"

        section page,bss,direct,keep
lives   rmb     1

        section fields,constant
        rmb     2
second  rmb     1

        end     start
