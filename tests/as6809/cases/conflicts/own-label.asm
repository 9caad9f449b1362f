* flags: --dialect=thomson
own     lda     own
self    leax    self,pcr
