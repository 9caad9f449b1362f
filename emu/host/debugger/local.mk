EXTRA_DIST += emu/host/debugger/debugger.h emu/host/debugger/settings.h
