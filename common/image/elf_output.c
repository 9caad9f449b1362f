#include "common/image/elf_output.h"

#include "common/image/elf_6809.h"

#include <string.h>

enum { TABLE_ALIGNMENT = 4 };

static void append_converted(Buffer *file, Elf_Type type, const void *items, size_t size)
{
    if (size == 0)
        return;
    void *copy = memory_copy(items, size);
    Elf_Data data = {.d_buf = copy, .d_type = type, .d_size = size, .d_version = EV_CURRENT};
    elf32_xlatetof(&data, &data, ELFDATA2MSB);
    buffer_append(file, copy, size);
    free(copy);
}

static uint32_t add_name(Buffer *names, const char *name)
{
    if (name[0] == '\0' && names->size > 0)
        return 0;
    const uint32_t offset = (uint32_t)names->size;
    buffer_append(names, name, strlen(name) + 1);
    return offset;
}

static void align_contents(ElfOutput *output)
{
    buffer_append_repeated(&output->contents, 0, -output->contents.size % TABLE_ALIGNMENT);
}

static uint32_t next_offset(const ElfOutput *output)
{
    return (uint32_t)(sizeof(Elf32_Ehdr) + output->contents.size);
}

void elf_output_start(ElfOutput *output, Elf32_Half type, Elf32_Word version)
{
    elf_version(EV_CURRENT);
    *output = (ElfOutput){0};
    output->header = (Elf32_Ehdr){
        .e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS32, ELFDATA2MSB, EV_CURRENT},
        .e_type = type,
        .e_machine = EM_6809,
        .e_version = EV_CURRENT,
        .e_flags = version,
        .e_ehsize = sizeof(Elf32_Ehdr),
        .e_shentsize = sizeof(Elf32_Shdr),
    };
    ARRAY_PUSH(&output->sections, (Elf32_Shdr){.sh_name = add_name(&output->section_names, "")});
    elf_output_add_symbol(output, "", (Elf32_Sym){0});
}

uint32_t elf_output_add_section(ElfOutput *output, const char *name, Elf32_Shdr header,
                                const void *contents)
{
    const bool is_table = header.sh_type == SHT_RELA || header.sh_type == SHT_SYMTAB;
    if (is_table) {
        align_contents(output);
        header.sh_addralign = TABLE_ALIGNMENT;
    } else if (header.sh_addralign == 0) {
        header.sh_addralign = 1;
    }
    header.sh_name = add_name(&output->section_names, name);
    header.sh_offset = next_offset(output);
    if (is_table)
        append_converted(&output->contents, header.sh_type == SHT_RELA ? ELF_T_RELA : ELF_T_SYM,
                         contents, header.sh_size);
    else if (header.sh_type != SHT_NOBITS && header.sh_size > 0)
        buffer_append(&output->contents, contents, header.sh_size);
    ARRAY_PUSH(&output->sections, header);
    return (uint32_t)output->sections.count - 1;
}

static uint32_t add_bytes(ElfOutput *output, const char *name, Elf32_Word type, const Buffer *bytes)
{
    const Elf32_Shdr header = {.sh_type = type, .sh_size = (uint32_t)bytes->size};
    return elf_output_add_section(output, name, header, bytes->data);
}

uint32_t elf_output_add_data(ElfOutput *output, const char *name, const Buffer *contents)
{
    return add_bytes(output, name, SHT_PROGBITS, contents);
}

uint32_t elf_output_add_symbol(ElfOutput *output, const char *name, Elf32_Sym symbol)
{
    symbol.st_name = add_name(&output->symbol_names, name);
    ARRAY_PUSH(&output->symbols, symbol);
    if (ELF32_ST_BIND(symbol.st_info) == STB_LOCAL)
        output->local_count++;
    return (uint32_t)output->symbols.count - 1;
}

static void add_symbol_table(ElfOutput *output)
{
    const Elf32_Shdr header = {
        .sh_type = SHT_SYMTAB,
        .sh_size = (uint32_t)(output->symbols.count * sizeof(Elf32_Sym)),
        .sh_link = (uint32_t)output->sections.count + 1,
        .sh_info = output->local_count,
        .sh_entsize = sizeof(Elf32_Sym),
    };
    const uint32_t table = elf_output_add_section(output, ".symtab", header, output->symbols.items);
    add_bytes(output, ".strtab", SHT_STRTAB, &output->symbol_names);
    for (size_t i = 0; i < table; i++)
        if (output->sections.items[i].sh_type == SHT_RELA)
            output->sections.items[i].sh_link = table;
}

static void add_section_names(ElfOutput *output)
{
    const uint32_t own_name = add_name(&output->section_names, ".shstrtab");
    const uint32_t index = add_bytes(output, "", SHT_STRTAB, &output->section_names);
    output->sections.items[index].sh_name = own_name;
    output->header.e_shstrndx = index < SHN_LORESERVE ? (Elf32_Half)index : SHN_XINDEX;
    output->sections.items[0].sh_link = index < SHN_LORESERVE ? 0 : index;
}

static int compare_segments(const void *left, const void *right)
{
    const Elf32_Phdr *a = left;
    const Elf32_Phdr *b = right;
    if (a->p_vaddr != b->p_vaddr)
        return a->p_vaddr < b->p_vaddr ? -1 : 1;
    if (a->p_offset != b->p_offset)
        return a->p_offset < b->p_offset ? -1 : 1;
    return (a->p_memsz > b->p_memsz) - (a->p_memsz < b->p_memsz);
}

static Elf32_Phdr segment_of(const Elf32_Shdr *section)
{
    const bool loaded = section->sh_type != SHT_NOBITS;
    return (Elf32_Phdr){
        .p_type = PT_LOAD,
        .p_offset = section->sh_offset,
        .p_vaddr = section->sh_addr,
        .p_paddr = section->sh_addr,
        .p_filesz = loaded ? section->sh_size : 0,
        .p_memsz = section->sh_size,
        .p_flags = PF_R | PF_W | (loaded ? PF_X : 0),
        .p_align = 1,
    };
}

/* ELF wants segments by address; the order of their bytes in the file remains that of loading. */
static void add_segment_table(ElfOutput *output)
{
    ARRAY(Elf32_Phdr) segments = {0};
    for (size_t i = 0; i < output->sections.count; i++)
        if ((output->sections.items[i].sh_flags & SHF_ALLOC) != 0)
            ARRAY_PUSH(&segments, segment_of(&output->sections.items[i]));
    if (segments.count == 0)
        return;
    qsort(segments.items, segments.count, sizeof(Elf32_Phdr), compare_segments);
    output->header.e_phoff = next_offset(output);
    output->header.e_phentsize = sizeof(Elf32_Phdr);
    output->header.e_phnum = segments.count < PN_XNUM ? (Elf32_Half)segments.count : PN_XNUM;
    output->sections.items[0].sh_info = segments.count < PN_XNUM ? 0 : (uint32_t)segments.count;
    append_converted(&output->contents, ELF_T_PHDR, segments.items,
                     segments.count * sizeof(Elf32_Phdr));
    ARRAY_FREE(&segments);
}

static void add_section_table(ElfOutput *output)
{
    const size_t count = output->sections.count;
    output->header.e_shoff = next_offset(output);
    output->header.e_shnum = count < SHN_LORESERVE ? (Elf32_Half)count : 0;
    output->sections.items[0].sh_size = count < SHN_LORESERVE ? 0 : (uint32_t)count;
    append_converted(&output->contents, ELF_T_SHDR, output->sections.items,
                     count * sizeof(Elf32_Shdr));
}

void elf_output_finish(ElfOutput *output, Buffer *file)
{
    add_symbol_table(output);
    add_section_names(output);
    align_contents(output);
    if (output->header.e_type == ET_EXEC)
        add_segment_table(output);
    add_section_table(output);
    append_converted(file, ELF_T_EHDR, &output->header, sizeof output->header);
    buffer_append(file, output->contents.data, output->contents.size);

    ARRAY_FREE(&output->sections);
    ARRAY_FREE(&output->symbols);
    buffer_free(&output->contents);
    buffer_free(&output->section_names);
    buffer_free(&output->symbol_names);
}
