check_PROGRAMS += tests/fuzz/fuzz_debugger
tests_fuzz_fuzz_debugger_LDADD = $(FUZZ_DRIVER) $(DEBUGGER_LIBS) $(HOST_LIBS)

if HAVE_JANSSON
check_PROGRAMS += tests/fuzz/fuzz_dap
tests_fuzz_fuzz_dap_LDADD = $(FUZZ_DRIVER) $(DEBUGGER_LIBS) $(HOST_LIBS)
endif
