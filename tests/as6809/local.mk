check_PROGRAMS += tests/fuzz/fuzz_source
tests_fuzz_fuzz_source_LDADD = $(FUZZ_DRIVER) $(ASSEMBLER_LIBS)
