        zmb     4-(last-first)
first   fcb     1,2
last
