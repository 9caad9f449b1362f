        assert  last==1,"one byte"
        nop
last
