* flags: -Werror=truncation
        fcb     $1234
