noinst_LIBRARIES += emu/core/libcore.a
emu_core_libcore_a_SOURCES = \
	emu/core/codec.c emu/core/codec.h \
	emu/core/deck.c emu/core/deck.h \
	emu/core/hints.h \
	emu/core/m6809.c emu/core/m6809.h \
	emu/core/m6809_addressing.c emu/core/m6809_addressing.h \
	emu/core/m6809_alu.h \
	emu/core/m6809_cycles.h \
	emu/core/m6809_instructions.h \
	emu/core/m6809_moves.h \
	emu/core/m6809_registers.h \
	emu/core/m6809_run.c \
	emu/core/m6809_step.c \
	emu/core/mo5.c emu/core/mo5.h \
	emu/core/mo5_board.h \
	emu/core/mo5_bus.c \
	emu/core/mo5_controls.c emu/core/mo5_controls.h \
	emu/core/mo5_debug.c emu/core/mo5_debug.h \
	emu/core/mo5_events.c \
	emu/core/mo5_frame.h \
	emu/core/mo5_gate_array.c emu/core/mo5_gate_array.h \
	emu/core/mo5_keys.c emu/core/mo5_keys.h \
	emu/core/mo5_memory.c emu/core/mo5_memory.h \
	emu/core/mo5_state.c emu/core/mo5_state.h \
	emu/core/mo5_typist.c emu/core/mo5_typist.h \
	emu/core/mo5_video.c emu/core/mo5_video.h \
	emu/core/mo5_wiring.c \
	emu/core/pia6821.c emu/core/pia6821.h \
	emu/core/speaker.c emu/core/speaker.h
