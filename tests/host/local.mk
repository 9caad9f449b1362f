if HAVE_CMOCKA
check_PROGRAMS += tests/host/window_test
tests_host_window_test_SOURCES = tests/host/window_test.c
tests_host_window_test_LDADD = $(HOST_LIBS) $(CMOCKA_LIBS)
endif
