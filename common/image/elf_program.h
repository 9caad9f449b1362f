/*
 * A program as ELF. Private to common/image/; see image.h for what these functions promise, except
 * that the message names no file.
 */
#ifndef MO5KIT_COMMON_IMAGE_ELF_PROGRAM_H
#define MO5KIT_COMMON_IMAGE_ELF_PROGRAM_H

#include "common/image/image.h"

bool elf_program_read(Image *image, const uint8_t *bytes, size_t size, Error *error);
void elf_program_write(const Image *image, Buffer *file);

#endif
