* flags: --decb
        nop
        end     ; no entry
