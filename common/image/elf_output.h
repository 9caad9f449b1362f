/*
 * Laying out an ELF file in memory. libelf converts the structures; it does not write the file, as
 * it can write only to a descriptor. Private to common/image/.
 *
 * Start, add sections and symbols, then finish, which also frees everything.
 */
#ifndef MO5KIT_COMMON_IMAGE_ELF_OUTPUT_H
#define MO5KIT_COMMON_IMAGE_ELF_OUTPUT_H

#include "common/buffer.h"
#include "common/memory.h"

#include <libelf.h>

typedef struct ElfOutput {
    Elf32_Ehdr header; /* the caller sets e_entry */
    ARRAY(Elf32_Shdr) sections;
    ARRAY(Elf32_Sym) symbols;
    uint32_t local_count;
    Buffer contents;
    Buffer section_names;
    Buffer symbol_names;
} ElfOutput;

void elf_output_start(ElfOutput *output, Elf32_Half type, Elf32_Word version);

/*
 * Returns the section's index, from 1. `contents` holds header.sh_size bytes, in the host's order
 * if they are relocations. A program gets a segment for each section with SHF_ALLOC.
 */
uint32_t elf_output_add_section(ElfOutput *output, const char *name, Elf32_Shdr header,
                                const void *contents);

/* A section that is not loaded. */
uint32_t elf_output_add_data(ElfOutput *output, const char *name, const Buffer *contents);

/* Returns the symbol's index, from 1. Local symbols must come first. */
uint32_t elf_output_add_symbol(ElfOutput *output, const char *name, Elf32_Sym symbol);

void elf_output_finish(ElfOutput *output, Buffer *file);

#endif
