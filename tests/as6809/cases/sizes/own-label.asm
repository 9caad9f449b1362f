own     lda     own
