* flags: --dialect=lwasm
(main)GAME
        fcb     1<2
