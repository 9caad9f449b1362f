        rmb     2,$AA
        rmd     2,$1234
