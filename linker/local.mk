noinst_LIBRARIES += linker/liblinker.a
linker_liblinker_a_SOURCES = \
	linker/archive.c linker/archive.h \
	linker/entry.c \
	linker/garbage.c \
	linker/groups.c \
	linker/link.c linker/link.h \
	linker/map.c linker/map.h \
	linker/mo5_layout.c linker/mo5_layout.h \
	linker/patch.c \
	linker/placement.c \
	linker/program.c \
	linker/report.c linker/report.h \
	linker/script.c linker/script.h \
	linker/script_lexer.l linker/script_parser.y linker/script_syntax.h \
	linker/stages.c linker/stages.h \
	linker/symbols.c \
	linker/values.c linker/values.h

BUILT_SOURCES += linker/script_parser.h
linker/script_lexer.$(OBJEXT): linker/script_parser.h

LINKER_LIBS = linker/liblinker.a $(COMMON_LIBS)

bin_PROGRAMS += bin/ld6809
bin_ld6809_SOURCES = linker/main.c linker/options.c linker/options.h
bin_ld6809_LDADD = $(LINKER_LIBS)
