/* Source lines as DWARF 4: one compilation unit with a line table. Private to common/image/. */
#ifndef MO5KIT_COMMON_IMAGE_DWARF_LINES_H
#define MO5KIT_COMMON_IMAGE_DWARF_LINES_H

#include "common/image/elf_input.h"
#include "common/image/elf_output.h"
#include "common/image/sources.h"

/* Adds the debugging sections, unless there are no lines. */
void dwarf_lines_write(ElfOutput *output, const SourceFiles *files, const SourceLines *lines);

/* Adds the file's lines, if it has any, by address. The message names no file. */
bool dwarf_lines_read(const ElfInput *input, SourceFiles *files, SourceLines *lines, Error *error);

#endif
