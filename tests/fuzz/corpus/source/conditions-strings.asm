        ifstr   eq,"a b","a b"
        fcb     1
        endc
        ifstr   eq,abc,ABC
        fcb     2
        endc
        ifstr   ieq,abc,ABC
        fcb     3
        endc
        ifstr   peq,2,abc,abd
        fcb     4
        endc
        ifstr   sne,1,abc,abd
        fcb     5
        endc
