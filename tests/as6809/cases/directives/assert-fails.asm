        assert  last<1,"the code is too long"
        assert  last==0
        nop
last
