        rzb     2
