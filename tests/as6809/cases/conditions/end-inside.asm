        ifne    1
        nop
        end
        endc
