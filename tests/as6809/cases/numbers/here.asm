        org     $4000
        fdb     *,.,*+4
