/* What every fuzz target defines: one run of a parser over arbitrary bytes. */
#ifndef MO5KIT_TESTS_FUZZ_H
#define MO5KIT_TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
