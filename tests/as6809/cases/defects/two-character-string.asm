        fcb     "ab"
