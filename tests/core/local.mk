check_PROGRAMS += tests/core/cpu_vectors
tests_core_cpu_vectors_LDADD = emu/core/libcore.a

check_PROGRAMS += tests/fuzz/fuzz_state
tests_fuzz_fuzz_state_LDADD = $(FUZZ_DRIVER) emu/core/libcore.a

if HAVE_CMOCKA
check_LIBRARIES += tests/core/librig.a
tests_core_librig_a_SOURCES = tests/core/rig.c tests/core/rig.h
RIG_LIBS = tests/core/librig.a emu/core/libcore.a $(CMOCKA_LIBS)

check_PROGRAMS += tests/core/board_test
tests_core_board_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/boot_test
tests_core_boot_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/cpu_test
tests_core_cpu_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/deck_test
tests_core_deck_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/pia_test
tests_core_pia_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/probes_test
tests_core_probes_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/sound_test
tests_core_sound_test_LDADD = $(RIG_LIBS) -lm

check_PROGRAMS += tests/core/state_test
tests_core_state_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/typist_test
tests_core_typist_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/video_test
tests_core_video_test_LDADD = $(RIG_LIBS)

check_PROGRAMS += tests/core/watch_test
tests_core_watch_test_LDADD = $(RIG_LIBS)
endif
