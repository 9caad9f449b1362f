point   struct
px      rmb     2
py      rmb     1
        endstruct
thing   struct
kind    rmb     1
at      point
        rmb     1
        ends
        fcb     point.px,point.py,sizeof{point}
        fcb     thing.at,thing.at.py,sizeof{thing},sizeof{thing.at}
