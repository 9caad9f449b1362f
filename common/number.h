/* Numbers as users write them on a command line. Each function wants the whole string. */
#ifndef MO5KIT_COMMON_NUMBER_H
#define MO5KIT_COMMON_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* $4000, 0x4000, &H4000 or decimal, from 0 to `most`. */
bool number_parse(const char *text, uint32_t most, uint32_t *value);

/* A decimal number with an optional sign and fraction, from `least` to `most`. */
bool number_parse_real(const char *text, double least, double most, double *value);

/* The value of a hexadecimal digit, or -1. */
int number_hex_digit(int character);

#endif
