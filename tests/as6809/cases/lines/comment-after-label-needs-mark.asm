start   the beginning
