check_PROGRAMS += tests/core/cpu_vectors
tests_core_cpu_vectors_LDADD = emu/core/libcore.a

if HAVE_CMOCKA
check_LIBRARIES += tests/core/librig.a
tests_core_librig_a_SOURCES = tests/core/rig.c tests/core/rig.h
RIG_LIBS = tests/core/librig.a emu/core/libcore.a $(CMOCKA_LIBS)

check_PROGRAMS += tests/core/probes_test
tests_core_probes_test_LDADD = $(RIG_LIBS)
endif
