/*
 * An object as ELF. Its section number N is ELF's section N + 1, and has ELF's symbol N + 1 as its
 * section symbol.
 */
#include "common/image/object.h"

#include "common/image/dwarf_lines.h"
#include "common/image/elf_6809.h"

#include <string.h>

enum { SYMBOL_LIMIT = 0xFFFFFF - OBJECT_SECTION_LIMIT }; /* a relocation has 24 bits for one */

typedef struct ObjectWriter {
    const Object *object;
    ElfOutput output;
    uint32_t *elf_symbols;     /* for each of the object's */
    Buffer places;             /* of each symbol, then of each relocation that is not a term */
    ARRAY(Elf32_Rela) entries; /* for the section in hand */
} ObjectWriter;

static bool is_power_of_two(uint32_t number)
{
    return (number & (number - 1)) == 0;
}

static void add_place(ObjectWriter *writer, SourcePlace place)
{
    buffer_append_be32(&writer->places, place.file);
    buffer_append_be32(&writer->places, place.line);
}

static void add_section(ObjectWriter *writer, const ObjectSection *section)
{
    const bool has_bytes = !section->is_bss && !section->is_constant;
    const Elf32_Shdr header = {
        .sh_type = has_bytes ? SHT_PROGBITS : SHT_NOBITS,
        .sh_flags = SHF_ALLOC | SHF_WRITE | (has_bytes ? SHF_EXECINSTR : 0) |
                    (section->is_direct ? SHF_6809_DIRECT : 0) |
                    (section->is_constant ? SHF_6809_CONSTANT : 0) |
                    (section->is_kept ? SHF_6809_KEEP : 0),
        .sh_size = object_section_size(section),
        .sh_addralign = is_power_of_two(section->alignment) ? section->alignment : 1,
    };
    const uint32_t index =
        elf_output_add_section(&writer->output, section->name, header, section->bytes.data);
    const Elf32_Sym symbol = {.st_info = ELF32_ST_INFO(STB_LOCAL, STT_SECTION),
                              .st_shndx = (Elf32_Half)index};
    elf_output_add_symbol(&writer->output, "", symbol);
    add_place(writer, section->place);
}

static Elf32_Half section_of(const Object *object, const ObjectSymbol *symbol)
{
    if (symbol->kind == OBJECT_SYMBOL_IMPORT)
        return SHN_UNDEF;
    if (symbol->kind == OBJECT_SYMBOL_ABSOLUTE ||
        object->sections.items[symbol->section].is_constant)
        return SHN_ABS;
    return (Elf32_Half)(symbol->section + 1);
}

static void add_symbols(ObjectWriter *writer, bool global)
{
    for (size_t i = 0; i < writer->object->symbols.count; i++) {
        const ObjectSymbol *symbol = &writer->object->symbols.items[i];
        if ((symbol->is_exported || symbol->kind == OBJECT_SYMBOL_IMPORT) != global)
            continue;
        const Elf32_Sym entry = {
            .st_value = (uint32_t)symbol->value,
            .st_info = global ? ELF32_ST_INFO(STB_GLOBAL, STT_NOTYPE) : 0,
            .st_shndx = section_of(writer->object, symbol),
        };
        writer->elf_symbols[i] = elf_output_add_symbol(&writer->output, symbol->name, entry);
        add_place(writer, symbol->place);
    }
}

static void add_entry(ObjectWriter *writer, uint32_t offset, uint32_t type, Term term)
{
    const uint32_t symbol = term.kind == TERM_SYMBOL    ? writer->elf_symbols[term.index]
                            : term.kind == TERM_SECTION ? term.index + 1
                                                        : STN_UNDEF;
    ARRAY_PUSH(&writer->entries, (Elf32_Rela){offset, ELF32_R_INFO(symbol, type), term.value});
}

/* A single term is an ordinary relocation; more go before one that has no symbol. */
static void add_relocation(ObjectWriter *writer, uint32_t offset, uint32_t type,
                           ObjectExpression expression, SourcePlace place)
{
    const Term *terms = writer->object->terms.items + expression.first;
    for (size_t i = 0; expression.count > 1 && i < expression.count; i++)
        add_entry(writer, offset, R_6809_TERM + (uint32_t)terms[i].kind, terms[i]);
    add_entry(writer, offset, type, expression.count == 1 ? terms[0] : (Term){0});
    add_place(writer, place);
}

static void finish_relocations(ObjectWriter *writer, const char *section_name, uint32_t section)
{
    if (writer->entries.count == 0)
        return;
    const Elf32_Shdr header = {
        .sh_type = SHT_RELA,
        .sh_flags = SHF_INFO_LINK,
        .sh_size = (uint32_t)(writer->entries.count * sizeof(Elf32_Rela)),
        .sh_info = section,
        .sh_entsize = sizeof(Elf32_Rela),
    };
    char *name = string_format(".rela%s", section_name);
    elf_output_add_section(&writer->output, name, header, writer->entries.items);
    free(name);
    writer->entries.count = 0;
}

static void add_relocations(ObjectWriter *writer, uint32_t index)
{
    const ObjectSection *section = &writer->object->sections.items[index];
    if (!is_power_of_two(section->alignment)) {
        add_entry(writer, 0, R_6809_ALIGN, (Term){.value = (int32_t)section->alignment});
        add_place(writer, section->place);
    }
    for (size_t i = 0; i < section->relocations.count; i++) {
        const Relocation *relocation = &section->relocations.items[i];
        add_relocation(writer, relocation->offset, relocation->field, relocation->expression,
                       relocation->place);
    }
    finish_relocations(writer, section->name, index + 1);
}

/* The assertions' messages make a section, whose relocations are their conditions. */
static void add_checks(ObjectWriter *writer)
{
    const Object *object = writer->object;
    Buffer messages = {0};
    buffer_append_byte(&messages, 0);
    if (object->entry.count > 0)
        add_relocation(writer, 0, R_6809_ENTRY, object->entry, object->entry_place);
    for (size_t i = 0; i < object->assertions.count; i++) {
        const ObjectAssertion *assertion = &object->assertions.items[i];
        add_relocation(writer, (uint32_t)messages.size, R_6809_ASSERT, assertion->condition,
                       assertion->place);
        buffer_append(&messages, assertion->message, strlen(assertion->message) + 1);
    }
    if (writer->entries.count > 0)
        finish_relocations(writer, CHECKS_SECTION,
                           elf_output_add_data(&writer->output, CHECKS_SECTION, &messages));
    buffer_free(&messages);
}

static void add_sources(ObjectWriter *writer)
{
    const Object *object = writer->object;
    Buffer names = {0};
    for (size_t i = 0; i < object->files.names.count; i++)
        buffer_append(&names, object->files.names.items[i],
                      strlen(object->files.names.items[i]) + 1);
    elf_output_add_data(&writer->output, FILES_SECTION, &names);
    elf_output_add_data(&writer->output, PLACES_SECTION, &writer->places);
    buffer_free(&names);

    SourceLines lines = {0};
    for (uint32_t i = 0; i < object->sections.count; i++) {
        const ObjectSection *section = &object->sections.items[i];
        for (size_t j = 0; j < section->lines.count; j++) {
            SourceLine line = section->lines.items[j];
            line.address += i << LINE_SECTION_SHIFT;
            ARRAY_PUSH(&lines, line);
        }
    }
    dwarf_lines_write(&writer->output, &object->files, &lines);
    ARRAY_FREE(&lines);
}

static bool check_limits(const Object *object, Error *error)
{
    if (object->sections.count > OBJECT_SECTION_LIMIT)
        return FAIL(error, "too many sections (the limit is %d)", OBJECT_SECTION_LIMIT);
    if (object->symbols.count > SYMBOL_LIMIT)
        return FAIL(error, "too many symbols (the limit is %d)", SYMBOL_LIMIT);
    for (size_t i = 0; i < object->sections.count; i++) {
        const ObjectSection *section = &object->sections.items[i];
        if (!section->is_constant && object_section_size(section) > OBJECT_SECTION_SIZE_LIMIT)
            return FAIL(error, "section '%s' has %u bytes, more than a 6809 can address",
                        section->name, object_section_size(section));
        if (section->alignment > OBJECT_SECTION_SIZE_LIMIT)
            return FAIL(error, "section '%s' cannot be aligned to %u bytes", section->name,
                        section->alignment);
        if (strncmp(section->name, ".debug_", strlen(".debug_")) == 0)
            return FAIL(error, "the section name '%s' is reserved for DWARF", section->name);
    }
    return true;
}

bool object_write(const Object *object, Buffer *file, Error *error)
{
    if (!check_limits(object, error))
        return false;
    ObjectWriter writer = {.object = object};
    writer.elf_symbols = memory_allocate(object->symbols.count, sizeof(uint32_t));
    elf_output_start(&writer.output, ET_REL, OBJECT_FORMAT_VERSION);
    for (size_t i = 0; i < object->sections.count; i++)
        add_section(&writer, &object->sections.items[i]);
    add_symbols(&writer, false);
    add_symbols(&writer, true);
    for (uint32_t i = 0; i < object->sections.count; i++)
        add_relocations(&writer, i);
    add_checks(&writer);
    add_sources(&writer);
    elf_output_finish(&writer.output, file);

    free(writer.elf_symbols);
    buffer_free(&writer.places);
    ARRAY_FREE(&writer.entries);
    return true;
}
