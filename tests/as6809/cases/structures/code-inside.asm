point   struct
px      fcb     1
        endstruct
