TAPE_FUZZ_LIBS = $(FUZZ_DRIVER) $(TAPE_LIBS) $(COMMON_LIBS)
EXERCISE_TAPE = tests/fuzz/exercise_tape.c tests/fuzz/exercise_tape.h

check_PROGRAMS += tests/fuzz/fuzz_audio tests/fuzz/fuzz_basic tests/fuzz/fuzz_k7 tests/fuzz/fuzz_lep
tests_fuzz_fuzz_audio_SOURCES = tests/fuzz/fuzz_audio.c $(EXERCISE_TAPE)
tests_fuzz_fuzz_audio_LDADD = $(TAPE_FUZZ_LIBS)
tests_fuzz_fuzz_basic_LDADD = $(TAPE_FUZZ_LIBS)
tests_fuzz_fuzz_k7_SOURCES = tests/fuzz/fuzz_k7.c $(EXERCISE_TAPE)
tests_fuzz_fuzz_k7_LDADD = $(TAPE_FUZZ_LIBS)
tests_fuzz_fuzz_lep_SOURCES = tests/fuzz/fuzz_lep.c $(EXERCISE_TAPE)
tests_fuzz_fuzz_lep_LDADD = $(FUZZ_DRIVER) k7tools/libturbo.a $(TAPE_LIBS) $(COMMON_LIBS)
