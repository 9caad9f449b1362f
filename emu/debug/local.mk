noinst_LIBRARIES += emu/debug/libdebug.a
emu_debug_libdebug_a_SOURCES = \
	emu/debug/breakpoints.c emu/debug/breakpoints.h \
	emu/debug/call_stack.c emu/debug/call_stack.h \
	emu/debug/checker.c emu/debug/checker.h \
	emu/debug/decoder.c emu/debug/decoder.h \
	emu/debug/disassembler.c emu/debug/disassembler.h \
	emu/debug/engine.c emu/debug/engine.h emu/debug/engine_state.h \
	emu/debug/formula.c emu/debug/formula.h emu/debug/formula_parser.c \
	emu/debug/history.c emu/debug/history.h \
	emu/debug/lines.c emu/debug/lines.h \
	emu/debug/location.c emu/debug/location.h \
	emu/debug/memory_view.c emu/debug/memory_view.h \
	emu/debug/mo5_map.c emu/debug/mo5_map.h emu/debug/mo5_names.h \
	emu/debug/motion.c emu/debug/motion.h \
	emu/debug/observer.c emu/debug/observer.h \
	emu/debug/profile.c emu/debug/profile.h \
	emu/debug/profile_report.c emu/debug/profile_report.h \
	emu/debug/registers.c emu/debug/registers.h \
	emu/debug/source_text.c emu/debug/source_text.h \
	emu/debug/step.h \
	emu/debug/symbols.c emu/debug/symbols.h \
	emu/debug/trace.c emu/debug/trace.h
nodist_emu_debug_libdebug_a_SOURCES = emu/debug/mo5_names.c
CLEANFILES += emu/debug/mo5_names.c
EXTRA_DIST += emu/debug/mo5_names.awk

emu/debug/mo5_names.c: $(srcdir)/emu/debug/mo5_names.awk $(srcdir)/as6809/include/mo5.inc
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	$(AWK) -f $(srcdir)/emu/debug/mo5_names.awk $(srcdir)/as6809/include/mo5.inc >$@.tmp && \
	mv $@.tmp $@
