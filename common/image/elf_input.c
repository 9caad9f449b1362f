#include "common/image/elf_input.h"

#include "common/image/elf_6809.h"

#include <string.h>

/* Names that share bytes could otherwise make a small file cost gigabytes. */
enum { NAME_BYTES_PER_FILE_BYTE = 8 };

bool elf_input_recognise(const uint8_t *bytes, size_t size)
{
    return size >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0;
}

const char *elf_input_string(ElfInput *input, const ElfSection *section, size_t offset)
{
    if (section->contents == NULL || offset >= section->header.sh_size)
        return NULL;
    const char *string = (const char *)section->contents + offset;
    const size_t length = strnlen(string, section->header.sh_size - offset);
    input->name_bytes += length;
    const bool sound = offset + length < section->header.sh_size &&
                       input->name_bytes / NAME_BYTES_PER_FILE_BYTE <= input->size;
    return sound ? string : NULL;
}

static bool read_header(ElfInput *input, Error *error)
{
    if (input->size < sizeof(Elf32_Ehdr))
        return FAIL(error, "the ELF file is cut short");
    if (input->bytes[EI_CLASS] != ELFCLASS32 || input->bytes[EI_DATA] != ELFDATA2MSB)
        return FAIL(error, "this ELF file is for another processor than the 6809");
    elf_version(EV_CURRENT);
    input->elf = elf_memory((char *)input->bytes, input->size);
    const Elf32_Ehdr *header = elf32_getehdr(input->elf);
    if (header == NULL)
        return FAIL(error, "the ELF file is cut short or damaged");
    input->header = *header;
    if (header->e_machine != EM_6809)
        return FAIL(error, "this ELF file is for another processor than the 6809 (machine %u)",
                    header->e_machine);
    /* libelf takes a section table that is cut short for none at all. */
    const uint64_t listed = header->e_shnum == 0 && header->e_shoff != 0 ? 1 : header->e_shnum;
    return header->e_shoff + listed * sizeof(Elf32_Shdr) <= input->size ||
           FAIL(error, "the ELF file is cut short");
}

static bool read_section(ElfInput *input, size_t index, size_t *total, Error *error)
{
    Elf_Scn *handle = elf_getscn(input->elf, index);
    const Elf32_Shdr *header = elf32_getshdr(handle);
    if (header == NULL)
        return FAIL_DAMAGED(error, "section %zu: %s", index, elf_errmsg(-1));
    ElfSection section = {.header = *header, .name = ""};
    if (index > 0 && header->sh_type != SHT_NOBITS && header->sh_size > 0) {
        *total += header->sh_size;
        if ((uint64_t)header->sh_offset + header->sh_size > input->size || *total > input->size)
            return FAIL_DAMAGED(error, "section %zu does not fit in it", index);
        section.contents = input->bytes + header->sh_offset;
    }
    if (section.contents != NULL &&
        (header->sh_type == SHT_RELA || header->sh_type == SHT_SYMTAB)) {
        const Elf_Data *data = elf_getdata(handle, NULL);
        if (data == NULL || data->d_size != header->sh_size || data->d_type == ELF_T_CHDR)
            return FAIL_DAMAGED(error, "the table in section %zu cannot be read", index);
        section.contents = data->d_buf;
    }
    ARRAY_PUSH(&input->sections, section);
    return true;
}

static bool read_sections(ElfInput *input, Error *error)
{
    size_t count;
    size_t total = 0;
    if (elf_getshdrnum(input->elf, &count) != 0)
        return FAIL_DAMAGED(error, "%s", elf_errmsg(-1));
    for (size_t i = 0; i < count; i++)
        if (!read_section(input, i, &total, error))
            return false;
    /* elf_getshdrstrndx() would read a large index from a descriptor, which we do not have. */
    size_t names = input->header.e_shstrndx;
    if (names == SHN_XINDEX && count > 0)
        names = input->sections.items[0].header.sh_link;
    for (size_t i = 1; i < count; i++) {
        ElfSection *section = &input->sections.items[i];
        section->name = names < count ? elf_input_string(input, &input->sections.items[names],
                                                         section->header.sh_name)
                                      : NULL;
        if (section->name == NULL)
            return FAIL_DAMAGED(error, "section %zu has no name", i);
    }
    return true;
}

static bool read_symbols(ElfInput *input, const ElfSection *table, Error *error)
{
    const Elf32_Sym *entries = table->contents;
    if (table->header.sh_link >= input->sections.count)
        return FAIL_DAMAGED(error, "its symbols have no names");
    const ElfSection *names = &input->sections.items[table->header.sh_link];
    for (size_t i = 0; i < table->header.sh_size / sizeof *entries; i++) {
        const ElfSymbol symbol = {entries[i], elf_input_string(input, names, entries[i].st_name)};
        if (symbol.name == NULL)
            return FAIL_DAMAGED(error, "symbol %zu has no name", i);
        ARRAY_PUSH(&input->symbols, symbol);
    }
    return true;
}

bool elf_input_open(ElfInput *input, const uint8_t *bytes, size_t size, Error *error)
{
    /* libelf wants memory that is aligned, and that it may change. */
    *input = (ElfInput){.bytes = memory_copy(bytes, size), .size = size};
    if (!read_header(input, error) || !read_sections(input, error))
        return false;
    for (size_t i = 1; i < input->sections.count; i++)
        if (input->sections.items[i].header.sh_type == SHT_SYMTAB)
            return read_symbols(input, &input->sections.items[i], error);
    return true;
}

void elf_input_close(ElfInput *input)
{
    elf_end(input->elf);
    free(input->bytes);
    ARRAY_FREE(&input->sections);
    ARRAY_FREE(&input->symbols);
}

bool elf_input_check_version(const ElfInput *input, uint32_t version, Error *error)
{
    return input->header.e_flags <= version ||
           FAIL(error,
                "its format is version %u, and this release of mo5kit reads up to version %u",
                input->header.e_flags, version);
}

const ElfSection *elf_input_find_data(const ElfInput *input, const char *name)
{
    for (size_t i = 1; i < input->sections.count; i++) {
        const ElfSection *section = &input->sections.items[i];
        if (section->header.sh_type == SHT_PROGBITS &&
            (section->header.sh_flags & SHF_ALLOC) == 0 && strcmp(section->name, name) == 0)
            return section;
    }
    return NULL;
}
