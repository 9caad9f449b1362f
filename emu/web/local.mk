EXTRA_DIST += emu/web/export.h
