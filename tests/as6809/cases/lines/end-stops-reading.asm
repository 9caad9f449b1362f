        nop
        end
        this is never read
