point   struct
px      rmd     1
py      rmb     1
        endstruct
        nop
hero    point
        fdb     hero,hero.py,sizeof{hero}
