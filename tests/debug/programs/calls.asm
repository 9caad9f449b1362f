* Calls of every kind, under a tick handler that makes a call of its own.
        include "mo5.inc"

twice   macro
        inca                    ; first of the macro
        inca                    ; second of the macro
        endm

        org     $4000
start   ldx     #on_tick        ; the entry
        stx     TIMEPT
        inc     TIMEPT+2
        clra
        twice                   ; first use
        twice                   ; second use
        bsr     outer           ; calls outer
        ldb     #'A'            ; after outer
        call    PUTC            ; plain monitor call
        bsr     say_b           ; calls say_b
        bsr     print           ; calls print
        fcn     "CD"
        bsr     pause           ; calls pause
        ldb     #3              ; after pause
        bsr     descend         ; calls descend
        ldb     #5              ; after descend
again   inc     total+1         ; the loop's body
        decb
        bne     again           ; the loop's end
        cwai    #$EF            ; after the loop
        sync                    ; after the wait
done    clr     TIMEPT+2        ; the last lines
        rts

outer   pshs    x               ; start of outer
        bsr     inner           ; calls inner
        puls    x,pc            ; end of outer

inner   ldd     #$1234          ; start of inner
        std     total           ; stores the total
        rts                     ; end of inner

say_b   ldb     #'B'
        goto    PUTC            ; tail monitor call

* Prints the text that follows the call.
print   puls    x
next    ldb     ,x+             ; reads the text
        beq     printed
        call    PUTC
        bra     next
printed jmp     ,x

* Lasts about five ticks.
pause   ldx     #12500
wait    leax    -1,x            ; counts down
        bne     wait
        rts                     ; end of pause

descend decb                    ; start of descend
        beq     bottom
        bsr     descend         ; calls itself
        nop                     ; after calling itself
bottom  rts

on_tick bsr     count           ; start of the handler
        rti

count   inc     ticks           ; counts a tick
        rts

ticks   fcb     0
total   fdb     0
table   fcb     1,2,3,4,5
name    fcn     "MO5"
        end     start
