* flags: --ihex
        end     $4000
