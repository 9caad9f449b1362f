/* For the targets that read a program: whatever is accepted must survive being written. */
#ifndef MO5KIT_TESTS_FUZZ_ROUND_TRIP_H
#define MO5KIT_TESTS_FUZZ_ROUND_TRIP_H

#include "common/image/image.h"

/* Aborts unless each format with addresses gives back the same memory and entry. */
void check_round_trips(const Image *image);

/* Reads the bytes as a program, and checks it so if they are one. */
void read_and_check_program(const uint8_t *data, size_t size);

#endif
