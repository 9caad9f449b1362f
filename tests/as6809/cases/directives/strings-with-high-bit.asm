        fcs     "ab"
        .ascis  "c"
        .strs   "d"
