loop@   decb

        bne     loop@
