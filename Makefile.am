# One makefile for the whole tree; each folder adds its part in a local.mk.

AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I$(srcdir) \
	$(ELF_CFLAGS) $(SNDFILE_CFLAGS) $(PNG_CFLAGS) $(SDL_CFLAGS) $(EDIT_CFLAGS) \
	$(JANSSON_CFLAGS) $(ZIP_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
AM_YFLAGS = -d -Wno-yacc
ARFLAGS = cr

bin_PROGRAMS =
noinst_LIBRARIES =
check_LIBRARIES =
check_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE build-aux/embed

# The programs land in bin/, and the build uses two of them for its own 6809 code.
AS6809 = bin/as6809$(EXEEXT)
LD6809 = bin/ld6809$(EXEEXT)

# $(EMBED) NAME FILE OUTPUT.c
EMBED = $(SHELL) $(srcdir)/build-aux/embed

include common/local.mk
include as6809/local.mk
include linker/local.mk
include k7tools/local.mk
include k7tools/turbo/local.mk
include firmware/local.mk
include emu/core/local.mk
include emu/debug/local.mk
include emu/web/local.mk
include emu/host/local.mk
include examples/local.mk
include packaging/local.mk
include tests/local.mk

built-sources: $(BUILT_SOURCES)
.PHONY: built-sources
