* flags: --dialect=thomson
        fcb     1+2&2,1+2!1,2!4&6,7/2*2,3&&10
