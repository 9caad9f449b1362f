; Moves of the text cursor. All run with interrupts masked, and may change A, B, X and Y.

        include "monitor.inc"
        export  cursor_left,cursor_right,cursor_down,cursor_up,cursor_home,carriage_return
        export  form_feed,next_row,move_cursor,place_cursor,end_one_shots
        import  cell_address,hide_cursor,clear_window,scroll_up,scroll_down

        section cursor

; FF.
form_feed
        jsr     clear_window

; RS.
cursor_home
        lda     <TOPRAN
        bra     to_first_column

; CR.
carriage_return
        lda     #LINE_ENDS
        sta     [CURSOR_TERMIN]
        lda     <RANG
to_first_column
        ldb     #1

; In: A row, B column.
move_cursor
        std     <RANG
finish_move
        bsr     place_cursor

; Clears CURSFL and COPCHR, which last for one character or one move. Changes A, B.
end_one_shots
        clra
        clrb
        std     <CURSFL
        rts

; Brings SCRPT to RANG and COLN. Out: X=SCRPT. Keeps Y.
place_cursor
        jsr     hide_cursor
        ldd     <RANG
        std     <PLACED_AT
        jsr     cell_address
        stx     <SCRPT
        rts

; LF.
cursor_down
        ldb     #1
        bsr     go_down
        bra     finish_move

; VT.
cursor_up
        bsr     go_up
        bra     finish_move

; Where text goes on after the last column.
next_row
        bsr     go_to_next_row
        bra     finish_move

; BS.
cursor_left
        dec     <COLN
        bgt     finish_sideways
        ldb     #SCREEN_COLUMNS
        stb     <COLN
        bsr     go_up
        bra     finish_sideways

; HT.
cursor_right
        inc     <COLN
        ldb     <COLN
        cmpb    #SCREEN_COLUMNS
        bls     finish_sideways
        bsr     go_to_next_row

; BASIC's editor inserts and deletes by having the cursor drag a cell's pixels along.
finish_sideways
        ldy     <SCRPT
        bsr     place_cursor
        tst     <COPCHR
        beq     end_one_shots
        ldb     #GLYPH_LINES
line@   lda     ,y
        sta     ,x
        leax    -LINE_BYTES,x
        leay    -LINE_BYTES,y
        decb
        bne     line@
        bra     end_one_shots

; The next three change RANG and COLN, scrolling if need be, and leave SCRPT to their callers.
go_to_next_row
        ldb     #1
        stb     <COLN
        andb    <ATRANG                 ; ATRANG_TALL
        incb

; In: B rows, 1 or 2.
go_down tfr     b,a
        adda    <RANG
        cmpa    <BOTRAN
        bls     set_row
        lda     <TOPRAN
        tst     <PAGFLG
        bne     set_row
        jsr     scroll_up
last_row
        lda     <BOTRAN
set_row sta     <RANG
        rts

go_up   lda     <RANG
        deca
        cmpa    <TOPRAN
        bge     set_row
        tst     <PAGFLG
        bne     last_row
        jmp     scroll_down

        endsection
