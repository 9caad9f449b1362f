        setdp   $1220
        lda     $2010
        org     $5000
        lda     $2010
