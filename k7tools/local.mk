# These take a .k7 to edges with no I/O; they need only common/buffer.c and common/memory.c.
TAPE_PORTABLE_SOURCES = \
	k7tools/tape/edges.c \
	k7tools/tape/k7.c \
	k7tools/tape/modulate.c \
	k7tools/tape/signal.c \
	k7tools/tape/tape.c

noinst_LIBRARIES += k7tools/libtape.a
k7tools_libtape_a_SOURCES = $(TAPE_PORTABLE_SOURCES) \
	k7tools/basic/basic.h \
	k7tools/basic/keywords.c k7tools/basic/keywords.h \
	k7tools/basic/list.c \
	k7tools/basic/tokenise.c \
	k7tools/basic/transcode.c k7tools/basic/transcode.h \
	k7tools/tape/audio_in.c k7tools/tape/audio_in.h \
	k7tools/tape/audio_out.c k7tools/tape/audio_out.h \
	k7tools/tape/burst.c k7tools/tape/burst.h \
	k7tools/tape/catalogue.c k7tools/tape/catalogue.h \
	k7tools/tape/decode.c k7tools/tape/decode.h \
	k7tools/tape/demodulator/demodulate.c k7tools/tape/demodulator/demodulate.h \
	k7tools/tape/demodulator/follower.c k7tools/tape/demodulator/follower.h \
	k7tools/tape/demodulator/hunter.c k7tools/tape/demodulator/hunter.h \
	k7tools/tape/demodulator/slicer.c k7tools/tape/demodulator/slicer.h \
	k7tools/tape/demodulator/to7.c k7tools/tape/demodulator/to7.h \
	k7tools/tape/demodulator/waveform.c k7tools/tape/demodulator/waveform.h \
	k7tools/tape/edges.h \
	k7tools/tape/entry.c k7tools/tape/entry.h \
	k7tools/tape/foreign.c k7tools/tape/foreign.h \
	k7tools/tape/inspect.c k7tools/tape/inspect.h \
	k7tools/tape/k7.h \
	k7tools/tape/leader.c k7tools/tape/leader.h \
	k7tools/tape/lep.c k7tools/tape/lep.h \
	k7tools/tape/load_map.c k7tools/tape/load_map.h \
	k7tools/tape/modulate.h \
	k7tools/tape/signal.h \
	k7tools/tape/stretch.c k7tools/tape/stretch.h \
	k7tools/tape/tape.h \
	k7tools/tape/tape_file.c k7tools/tape/tape_file.h

# Put it before $(COMMON_LIBS).
TAPE_LIBS = k7tools/libtape.a $(SNDFILE_LIBS) -lm

bin_PROGRAMS += bin/k7tool
bin_k7tool_SOURCES = \
	k7tools/advice.c k7tools/advice.h \
	k7tools/commands.h \
	k7tools/convert.c \
	k7tools/create.c \
	k7tools/deliver.c k7tools/deliver.h \
	k7tools/extract.c \
	k7tools/help.c k7tools/help.h \
	k7tools/json.c k7tools/json.h \
	k7tools/list.c \
	k7tools/main.c \
	k7tools/naming.c k7tools/naming.h \
	k7tools/options.c k7tools/options.h \
	k7tools/play.c \
	k7tools/progress.c k7tools/progress.h \
	k7tools/source.c k7tools/source.h \
	k7tools/speed_up.c k7tools/speed_up.h
bin_k7tool_LDADD = k7tools/libturbo.a $(TAPE_LIBS) $(ROM_LIBS) $(COMMON_LIBS)

if HAVE_SDL
bin_k7tool_SOURCES += \
	k7tools/keyboard.c k7tools/keyboard.h \
	k7tools/speaker.c k7tools/speaker.h
endif
