        include "endless-include.asm"
