include common/rom/local.mk
include emu/host/debugger/local.mk

noinst_LIBRARIES += emu/host/libhost.a
emu_host_libhost_a_SOURCES = \
	emu/host/address.c emu/host/address.h \
	emu/host/autostart.c emu/host/autostart.h \
	emu/host/benchmark.c emu/host/benchmark.h \
	emu/host/busy_basic.c emu/host/busy_basic.h \
	emu/host/cassette.c emu/host/cassette.h \
	emu/host/exports.c emu/host/exports.h \
	emu/host/faults.c emu/host/faults.h \
	emu/host/frontend.c emu/host/frontend.h \
	emu/host/keys.h \
	emu/host/media.c emu/host/media.h \
	emu/host/monitor_map.h \
	emu/host/notice.c emu/host/notice.h \
	emu/host/options.c emu/host/options.h \
	emu/host/referee.c emu/host/referee.h \
	emu/host/results.c emu/host/results.h \
	emu/host/schedule.c emu/host/schedule.h \
	emu/host/screen_text.c emu/host/screen_text.h \
	emu/host/screenshot.c emu/host/screenshot.h \
	emu/host/script.c emu/host/script.h \
	emu/host/session.c emu/host/session.h \
	emu/host/session_run.c emu/host/session_state.h \
	emu/host/sound_file.c emu/host/sound_file.h \
	emu/host/system_rom.c emu/host/system_rom.h \
	emu/host/window/window.h

if HAVE_SDL
emu_host_libhost_a_SOURCES += \
	emu/host/window/canvas.c emu/host/window/canvas.h \
	emu/host/window/controls.c emu/host/window/controls.h \
	emu/host/window/display.c emu/host/window/display.h \
	emu/host/window/key_queue.c emu/host/window/key_queue.h \
	emu/host/window/keyboard.c emu/host/window/keyboard.h \
	emu/host/window/overlay.c emu/host/window/overlay.h \
	emu/host/window/pace.c emu/host/window/pace.h \
	emu/host/window/pen.c emu/host/window/pen.h \
	emu/host/window/rewind.c emu/host/window/rewind.h \
	emu/host/window/sound_device.c emu/host/window/sound_device.h \
	emu/host/window/state.h \
	emu/host/window/sticks.c emu/host/window/sticks.h \
	emu/host/window/subsystem.c emu/host/window/subsystem.h \
	emu/host/window/watcher.c emu/host/window/watcher.h \
	emu/host/window/window.c
else
emu_host_libhost_a_SOURCES += emu/host/window/absent.c
endif

HOST_LIBS = emu/host/libhost.a $(WEB_LIBS) emu/core/libcore.a firmware/libfirmware.a \
	k7tools/libturbo.a $(TAPE_LIBS) $(ROM_LIBS) $(COMMON_LIBS) $(SDL_LIBS) $(PNG_LIBS)

bin_PROGRAMS += bin/mo5emu
bin_mo5emu_SOURCES = emu/host/main.c
nodist_bin_mo5emu_SOURCES = emu/host/help.c
bin_mo5emu_LDADD = $(DEBUGGER_LIBS) $(HOST_LIBS)

emu/host/help.c: emu/host/help.txt
	$(AM_V_GEN)$(EMBED) mo5emu_help $(srcdir)/emu/host/help.txt $@
CLEANFILES += emu/host/help.c
EXTRA_DIST += emu/host/help.txt
