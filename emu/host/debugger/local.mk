noinst_LIBRARIES += emu/host/debugger/libdebugger.a
emu_host_debugger_libdebugger_a_SOURCES = \
	emu/host/debugger/commands_breakpoints.c \
	emu/host/debugger/commands_code.c \
	emu/host/debugger/commands_data.c \
	emu/host/debugger/commands_info.c \
	emu/host/debugger/commands_running.c emu/host/debugger/commands_running.h \
	emu/host/debugger/commands_tools.c \
	emu/host/debugger/console.c emu/host/debugger/console.h \
	emu/host/debugger/debugger.c emu/host/debugger/debugger.h \
	emu/host/debugger/describe.c emu/host/debugger/describe.h \
	emu/host/debugger/hardware.c emu/host/debugger/hardware.h \
	emu/host/debugger/interpreter.c emu/host/debugger/interpreter.h \
	emu/host/debugger/line_editor.c emu/host/debugger/line_editor.h \
	emu/host/debugger/prompt.c emu/host/debugger/prompt.h \
	emu/host/debugger/settings.h \
	emu/host/debugger/target.c emu/host/debugger/target.h \
	emu/host/debugger/target_symbols.c emu/host/debugger/target_symbols.h \
	emu/host/debugger/target_tools.c emu/host/debugger/target_tools.h \
	emu/host/debugger/values.c emu/host/debugger/values.h \
	emu/host/debugger/waiting.c emu/host/debugger/waiting.h

if HAVE_JANSSON
emu_host_debugger_libdebugger_a_SOURCES += \
	emu/host/debugger/dap/adapter.c emu/host/debugger/dap/adapter.h \
	emu/host/debugger/dap/requests_breakpoints.c emu/host/debugger/dap/requests_breakpoints.h \
	emu/host/debugger/dap/requests_data.c \
	emu/host/debugger/dap/requests_memory.c \
	emu/host/debugger/dap/requests_session.c emu/host/debugger/dap/requests_session.h \
	emu/host/debugger/dap/serve.c emu/host/debugger/dap/serve.h \
	emu/host/debugger/dap/server.c emu/host/debugger/dap/server.h
endif

# These go before $(HOST_LIBS).
DEBUGGER_LIBS = emu/host/debugger/libdebugger.a emu/debug/libdebug.a $(EDIT_LIBS) $(JANSSON_LIBS)
