Text before the mark is not read.
(main)GAME
        fcb     1<2
