        title   A title
        echo    Hello
        print   "there"
        nop
