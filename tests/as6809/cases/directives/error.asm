        warning this goes first
        msg     "and this"
        error   the table is too long
