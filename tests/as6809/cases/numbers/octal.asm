        fcb     @17,17q,17o
