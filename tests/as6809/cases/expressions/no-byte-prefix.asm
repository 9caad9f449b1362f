table   lda     #<table
        ldb     #>table
