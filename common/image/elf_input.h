/*
 * An ELF file for the 6809, opened with libelf and checked so far that each section's header, name
 * and contents can be used with no more care. Private to common/image/. Messages name no file.
 * What it points to lives until elf_input_close(), which is due after a failed opening too.
 */
#ifndef MO5KIT_COMMON_IMAGE_ELF_INPUT_H
#define MO5KIT_COMMON_IMAGE_ELF_INPUT_H

#include "common/error.h"
#include "common/memory.h"

#include <libelf.h>
#include <stdint.h>

/* FAIL() for a file that makes no sense. */
#define FAIL_DAMAGED(error, ...) FAIL(error, "the ELF file is damaged: " __VA_ARGS__)

typedef struct ElfSection {
    Elf32_Shdr header;
    const char *name;
    const void *contents; /* sh_size bytes, tables in the host's order; NULL if there are none */
} ElfSection;

typedef struct ElfSymbol {
    Elf32_Sym entry;
    const char *name;
} ElfSymbol;

typedef struct ElfInput {
    Elf *elf;
    uint8_t *bytes;
    size_t size;
    Elf32_Ehdr header;
    ARRAY(ElfSection) sections; /* by ELF's index */
    ARRAY(ElfSymbol) symbols;   /* likewise */
    size_t name_bytes;          /* all names together, which may share their bytes in the file */
} ElfInput;

bool elf_input_recognise(const uint8_t *bytes, size_t size);
bool elf_input_open(ElfInput *input, const uint8_t *bytes, size_t size, Error *error);
void elf_input_close(ElfInput *input);

/* Refuses a format newer than `version`. */
bool elf_input_check_version(const ElfInput *input, uint32_t version, Error *error);

/* The section of that name among those that are not loaded, or NULL. */
const ElfSection *elf_input_find_data(const ElfInput *input, const char *name);

/* The string at that offset of a section; NULL if it does not end there. */
const char *elf_input_string(ElfInput *input, const ElfSection *section, size_t offset);

#endif
