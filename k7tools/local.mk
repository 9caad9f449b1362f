# These take a .k7 to edges with no I/O; they need only common/buffer.c and common/memory.c.
TAPE_PORTABLE_SOURCES = \
	k7tools/tape/k7.c \
	k7tools/tape/modulate.c \
	k7tools/tape/signal.c \
	k7tools/tape/tape.c

noinst_LIBRARIES += k7tools/libtape.a
k7tools_libtape_a_SOURCES = $(TAPE_PORTABLE_SOURCES) \
	k7tools/tape/audio_out.h \
	k7tools/tape/catalogue.h \
	k7tools/tape/decode.h \
	k7tools/tape/k7.h \
	k7tools/tape/modulate.h \
	k7tools/tape/signal.h \
	k7tools/tape/tape.h \
	k7tools/tape/tape_file.h

# Put it before $(COMMON_LIBS).
TAPE_LIBS = k7tools/libtape.a $(SNDFILE_LIBS) -lm
