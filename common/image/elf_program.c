#include "common/image/elf_program.h"

#include "common/image/blocks.h"
#include "common/image/dwarf_lines.h"
#include "common/image/elf_6809.h"

typedef struct ProgramWriter {
    ElfOutput output;
    Elf32_Half *section_at; /* for each address, the section of a label there; 0 for none */
} ProgramWriter;

static void add_memory(ProgramWriter *writer, const char *name, uint32_t address, size_t size,
                       const uint8_t *bytes)
{
    const Elf32_Shdr header = {
        .sh_type = bytes != NULL ? SHT_PROGBITS : SHT_NOBITS,
        .sh_flags = SHF_ALLOC | SHF_WRITE | (bytes != NULL ? SHF_EXECINSTR : 0),
        .sh_addr = (uint16_t)address,
        .sh_size = (uint32_t)size,
    };
    if (name == NULL)
        name = bytes != NULL ? ".text" : ".bss";
    const uint32_t index = elf_output_add_section(&writer->output, name, header, bytes);
    if (index >= SHN_LORESERVE)
        return;
    size_t at = header.sh_addr;
    for (; at < header.sh_addr + size && at < ADDRESS_SPACE_SIZE; at++)
        writer->section_at[at] = (Elf32_Half)index;
    if (writer->section_at[at] == SHN_UNDEF) /* a label just after the last byte */
        writer->section_at[at] = (Elf32_Half)index;
}

static void add_sections(ProgramWriter *writer, const Image *image)
{
    size_t next = 0;
    for (size_t i = 0; i <= image->segments.count; i++) {
        while (next < image->reservations.count &&
               image->reservations.items[next].segments_before == i) {
            const ImageReservation *space = &image->reservations.items[next++];
            add_memory(writer, space->name, space->address, space->size, NULL);
        }
        if (i < image->segments.count) {
            const ImageSegment *segment = &image->segments.items[i];
            add_memory(writer, segment->name, segment->address, segment->bytes.size,
                       segment->bytes.data);
        }
    }
}

/* A label that lies in no section is absolute, like a constant, and told from one by its type. */
static void add_symbol(ProgramWriter *writer, const ImageSymbol *symbol)
{
    const bool is_label = symbol->kind == IMAGE_SYMBOL_LABEL;
    const uint32_t value = (uint32_t)symbol->value;
    const Elf32_Half section =
        is_label && value <= ADDRESS_SPACE_SIZE ? writer->section_at[value] : SHN_UNDEF;
    const int type = is_label && section == SHN_UNDEF ? STT_OBJECT : STT_NOTYPE;
    const Elf32_Sym entry = {
        .st_value = value,
        .st_info = (unsigned char)ELF32_ST_INFO(symbol->is_global ? STB_GLOBAL : STB_LOCAL, type),
        .st_shndx = section != SHN_UNDEF ? section : SHN_ABS,
    };
    elf_output_add_symbol(&writer->output, symbol->name, entry);
}

static void add_symbols(ProgramWriter *writer, const Image *image, bool global)
{
    for (size_t i = 0; i < image->symbols.count; i++)
        if (image->symbols.items[i].is_global == global)
            add_symbol(writer, &image->symbols.items[i]);
}

void elf_program_write(const Image *image, Buffer *file)
{
    ProgramWriter writer = {.section_at =
                                memory_allocate(ADDRESS_SPACE_SIZE + 1, sizeof(Elf32_Half))};
    elf_output_start(&writer.output, ET_EXEC, PROGRAM_FORMAT_VERSION);
    writer.output.header.e_entry = image->entry;
    add_sections(&writer, image);
    add_symbols(&writer, image, false);
    add_symbols(&writer, image, true);
    dwarf_lines_write(&writer.output, &image->files, &image->lines);
    elf_output_finish(&writer.output, file);
    free(writer.section_at);
}

/* Reserved space has no bytes, so it comes before the segment that shares its offset. */
static int compare_file_order(const void *left, const void *right)
{
    const Elf32_Phdr *a = left;
    const Elf32_Phdr *b = right;
    if (a->p_offset != b->p_offset)
        return a->p_offset < b->p_offset ? -1 : 1;
    if (a->p_filesz != b->p_filesz)
        return a->p_filesz < b->p_filesz ? -1 : 1;
    return (a->p_paddr > b->p_paddr) - (a->p_paddr < b->p_paddr);
}

static bool load_segments(Image *image, const ElfInput *input, const Elf32_Phdr *segments,
                          size_t count, Error *error)
{
    uint64_t total = 0;
    for (const Elf32_Phdr *segment = segments; segment < segments + count; segment++) {
        if (segment->p_type != PT_LOAD)
            continue;
        total += segment->p_filesz;
        if ((uint64_t)segment->p_offset + segment->p_filesz > input->size || total > input->size)
            return FAIL_DAMAGED(error, "the segment for $%04X does not fit in it",
                                segment->p_paddr);
        if (!block_load(image, segment->p_paddr, input->bytes + segment->p_offset,
                        segment->p_filesz, error))
            return false;
        const uint64_t loaded_end = (uint64_t)segment->p_paddr + segment->p_filesz;
        uint64_t end = (uint64_t)segment->p_paddr + segment->p_memsz;
        end = end < ADDRESS_SPACE_SIZE ? end : ADDRESS_SPACE_SIZE;
        if (end > loaded_end)
            image_reserve(image, (uint32_t)loaded_end, (uint32_t)(end - loaded_end));
    }
    return true;
}

static bool read_segments(Image *image, const ElfInput *input, Error *error)
{
    size_t count;
    if (input->header.e_phnum == 0)
        return true;
    const Elf32_Phdr *table = elf32_getphdr(input->elf);
    if (table == NULL || elf_getphdrnum(input->elf, &count) != 0)
        return FAIL_DAMAGED(error, "its list of segments cannot be read");
    Elf32_Phdr *segments = memory_copy(table, count * sizeof *table);
    qsort(segments, count, sizeof *segments, compare_file_order);
    const bool loaded = load_segments(image, input, segments, count, error);
    free(segments);
    return loaded;
}

static void read_symbols(Image *image, const ElfInput *input)
{
    for (size_t i = 1; i < input->symbols.count; i++) {
        const Elf32_Sym *entry = &input->symbols.items[i].entry;
        const int type = ELF32_ST_TYPE(entry->st_info);
        const ImageSymbol symbol = {
            .name = input->symbols.items[i].name,
            .value = (int32_t)entry->st_value,
            .kind = entry->st_shndx == SHN_ABS && type == STT_NOTYPE ? IMAGE_SYMBOL_CONSTANT
                                                                     : IMAGE_SYMBOL_LABEL,
            .is_global = ELF32_ST_BIND(entry->st_info) != STB_LOCAL,
        };
        if (symbol.name[0] != '\0' && entry->st_shndx != SHN_UNDEF && type <= STT_FUNC)
            image_add_symbol(image, symbol);
    }
}

static bool read_program(Image *image, const ElfInput *input, Error *error)
{
    if (input->header.e_type == ET_REL)
        return FAIL(error, "this is an object, not yet a program: link it with ld6809");
    if (input->header.e_type != ET_EXEC)
        return FAIL(error, "this ELF file is not a program (its type is %u)", input->header.e_type);
    if (!elf_input_check_version(input, PROGRAM_FORMAT_VERSION, error) ||
        !read_segments(image, input, error) ||
        !block_load_entry(image, input->header.e_entry, error))
        return false;
    read_symbols(image, input);
    return dwarf_lines_read(input, &image->files, &image->lines, error);
}

bool elf_program_read(Image *image, const uint8_t *bytes, size_t size, Error *error)
{
    ElfInput input;
    const bool read =
        elf_input_open(&input, bytes, size, error) && read_program(image, &input, error);
    elf_input_close(&input);
    return read;
}
