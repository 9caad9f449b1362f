# What the test programs link with, besides the libraries that they test.
FUZZ_DRIVER = tests/fuzz/libreplay.a $(FUZZ_ENGINE)
check_LIBRARIES += tests/fuzz/libreplay.a
tests_fuzz_libreplay_a_SOURCES = tests/fuzz/replay.c tests/fuzz/fuzz.h

include tests/common/local.mk
include tests/as6809/local.mk
include tests/linker/local.mk
include tests/k7tool/local.mk
include tests/core/local.mk
include tests/firmware/local.mk
include tests/host/local.mk
include tests/debug/local.mk

check-programs: all
	$(MAKE) $(AM_MAKEFLAGS) $(check_LIBRARIES) $(check_PROGRAMS)

# `make check ONLY=k7tool` runs the tests whose names hold that word.
check-local: $(check_PROGRAMS)
	$(PYTHON) $(srcdir)/tests/run --build . $(ONLY)

bench: check-programs
	$(PYTHON) $(srcdir)/tests/bench/run --build . $(ONLY)

fuzz:
	$(srcdir)/tests/fuzz/run build-fuzz $(ONLY)

print-compiler-flags:
	@echo $(DEFS) $(filter-out -I$(srcdir),$(AM_CPPFLAGS)) $(AM_CFLAGS)

.PHONY: check-programs bench fuzz print-compiler-flags
