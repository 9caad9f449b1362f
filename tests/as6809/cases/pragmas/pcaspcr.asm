        pragma  pcaspcr
        leax    *,pc
