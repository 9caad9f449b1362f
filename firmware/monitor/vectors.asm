; The last 16 bytes of the address space.

        import  reset,on_irq,on_firq,on_swi,ignore_interrupt

        section vectors

        fdb     0                       ; MACHINE_ID: an MO5
        fdb     ignore_interrupt        ; SWI3
        fdb     ignore_interrupt        ; SWI2
        fdb     on_firq
        fdb     on_irq
        fdb     on_swi
        fdb     ignore_interrupt        ; NMI
        fdb     reset

        endsection
