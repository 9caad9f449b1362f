ROUND_TRIP = tests/fuzz/round_trip.c tests/fuzz/round_trip.h

check_PROGRAMS += tests/fuzz/fuzz_bin tests/fuzz/fuzz_object tests/fuzz/fuzz_records \
	tests/fuzz/fuzz_script
tests_fuzz_fuzz_bin_SOURCES = tests/fuzz/fuzz_bin.c $(ROUND_TRIP)
tests_fuzz_fuzz_bin_LDADD = $(FUZZ_DRIVER) $(COMMON_LIBS)
tests_fuzz_fuzz_object_SOURCES = tests/fuzz/fuzz_object.c $(ROUND_TRIP)
tests_fuzz_fuzz_object_LDADD = $(FUZZ_DRIVER) $(LINKER_LIBS)
tests_fuzz_fuzz_records_SOURCES = tests/fuzz/fuzz_records.c $(ROUND_TRIP)
tests_fuzz_fuzz_records_LDADD = $(FUZZ_DRIVER) $(COMMON_LIBS)
tests_fuzz_fuzz_script_SOURCES = tests/fuzz/fuzz_script.c $(ROUND_TRIP)
tests_fuzz_fuzz_script_LDADD = $(FUZZ_DRIVER) $(LINKER_LIBS)

if HAVE_CMOCKA
check_PROGRAMS += tests/linker/image_test
tests_linker_image_test_SOURCES = tests/linker/image_test.c $(ROUND_TRIP)
tests_linker_image_test_LDADD = $(COMMON_LIBS) $(CMOCKA_LIBS)
endif
