/* An object from ELF, trusting nothing in the file. */
#include "common/image/object.h"

#include "common/image/dwarf_lines.h"
#include "common/image/elf_6809.h"

#include <string.h>

enum { PLACE_SIZE = 8, NOT_LOADED = -1 };

typedef struct ObjectReader {
    Object *object;
    ElfInput input;
    int32_t *sections; /* the object's index for each of ELF's, or NOT_LOADED */
    Term *symbols;     /* what each of ELF's stands for */
    const ElfSection *places;
    size_t places_used;
    ObjectExpression expression; /* the terms since the last relocation that was not one */
    size_t depth;                /* how many values they leave */
} ObjectReader;

/* Places only serve messages, so an object that lacks them is still good. */
static SourcePlace next_place(ObjectReader *reader)
{
    const size_t offset = PLACE_SIZE * reader->places_used++;
    if (reader->places == NULL || offset + PLACE_SIZE > reader->places->header.sh_size)
        return (SourcePlace){0};
    const uint8_t *bytes = (const uint8_t *)reader->places->contents + offset;
    const SourcePlace place = {read_be32(bytes), read_be32(bytes + 4)};
    return place.file < reader->object->files.names.count ? place : (SourcePlace){0};
}

static bool read_file_names(ObjectReader *reader, Error *error)
{
    const ElfSection *section = elf_input_find_data(&reader->input, FILES_SECTION);
    for (size_t at = 0; section != NULL && at < section->header.sh_size;) {
        const char *name = elf_input_string(&reader->input, section, at);
        if (name == NULL)
            return FAIL_DAMAGED(error, "the names of its sources cannot be read");
        source_files_add(&reader->object->files, name);
        at += strlen(name) + 1;
    }
    reader->places = elf_input_find_data(&reader->input, PLACES_SECTION);
    return true;
}

static bool read_section(ObjectReader *reader, size_t index, Error *error)
{
    const ElfSection *source = &reader->input.sections.items[index];
    const Elf32_Shdr *header = &source->header;
    reader->sections[index] = NOT_LOADED;
    if (index == 0 || (header->sh_flags & SHF_ALLOC) == 0)
        return true;

    ObjectSection section = {
        .name = source->name,
        .is_constant = (header->sh_flags & SHF_6809_CONSTANT) != 0,
        .is_direct = (header->sh_flags & SHF_6809_DIRECT) != 0,
        .is_kept = (header->sh_flags & SHF_6809_KEEP) != 0,
        .alignment = header->sh_addralign,
    };
    section.is_bss = header->sh_type == SHT_NOBITS && !section.is_constant;
    if (header->sh_type != SHT_NOBITS && (header->sh_type != SHT_PROGBITS || section.is_constant))
        return FAIL_DAMAGED(error, "section '%s' is of an unknown kind", source->name);
    if ((header->sh_size > OBJECT_SECTION_SIZE_LIMIT && !section.is_constant) ||
        header->sh_addralign > OBJECT_SECTION_SIZE_LIMIT)
        return FAIL_DAMAGED(error, "section '%s' is larger than a 6809 can address", source->name);
    if (reader->object->sections.count == OBJECT_SECTION_LIMIT)
        return FAIL(error, "too many sections (the limit is %d)", OBJECT_SECTION_LIMIT);

    if (source->contents != NULL)
        buffer_append(&section.bytes, source->contents, header->sh_size);
    else
        section.reserved = header->sh_size;
    reader->sections[index] = (int32_t)object_add_section(reader->object, section);
    return true;
}

static int32_t loaded_section(const ObjectReader *reader, size_t index)
{
    return index < reader->input.sections.count ? reader->sections[index] : NOT_LOADED;
}

static bool read_symbol(ObjectReader *reader, size_t index, Error *error)
{
    const ElfSymbol *source = &reader->input.symbols.items[index];
    const Elf32_Half home = source->entry.st_shndx;
    const int32_t section = home < SHN_LORESERVE ? loaded_section(reader, home) : NOT_LOADED;
    const bool is_section = ELF32_ST_TYPE(source->entry.st_info) == STT_SECTION;
    const SourcePlace place = next_place(reader);
    if (section == NOT_LOADED && (is_section || (home != SHN_UNDEF && home != SHN_ABS)))
        return FAIL_DAMAGED(error, "symbol %zu is in no section", index);
    if (is_section) {
        reader->object->sections.items[section].place = place;
        reader->symbols[index] = (Term){TERM_SECTION, (uint32_t)section, 0};
        return true;
    }
    const ObjectSymbol symbol = {
        .name = source->name,
        .kind = home == SHN_UNDEF ? OBJECT_SYMBOL_IMPORT
                : home == SHN_ABS ? OBJECT_SYMBOL_ABSOLUTE
                                  : OBJECT_SYMBOL_RELATIVE,
        .is_exported = home != SHN_UNDEF && ELF32_ST_BIND(source->entry.st_info) != STB_LOCAL,
        .section = section != NOT_LOADED ? (uint32_t)section : 0,
        .value = (int32_t)source->entry.st_value,
        .place = place,
    };
    reader->symbols[index] = (Term){TERM_SYMBOL, object_add_symbol(reader->object, symbol), 0};
    return true;
}

static bool push_term(ObjectReader *reader, Term term)
{
    const unsigned operands = term_operand_count(term.kind);
    if (reader->depth < operands)
        return false;
    reader->depth = reader->depth - operands + 1;
    ARRAY_PUSH(&reader->object->terms, term);
    reader->expression.count++;
    return true;
}

static bool store_field(ObjectSection *section, Relocation relocation)
{
    const uint32_t size = field_size(relocation.field);
    if (size > 0 && (uint64_t)relocation.offset + size > section->bytes.size)
        return false;
    ARRAY_PUSH(&section->relocations, relocation);
    return true;
}

static bool store_check(ObjectReader *reader, const Elf32_Rela *entry, const ElfSection *messages,
                        Relocation check)
{
    if (ELF32_R_TYPE(entry->r_info) == R_6809_ENTRY) {
        reader->object->entry = check.expression;
        reader->object->entry_place = check.place;
        return true;
    }
    const char *message = elf_input_string(&reader->input, messages, entry->r_offset);
    if (ELF32_R_TYPE(entry->r_info) != R_6809_ASSERT || message == NULL)
        return false;
    object_add_assertion(reader->object, (ObjectAssertion){check.expression, message, check.place});
    return true;
}

/* Uses the finished expression as the entry says. `target` is ELF's index of the section. */
static bool store_relocation(ObjectReader *reader, const Elf32_Rela *entry, size_t target)
{
    const uint32_t type = ELF32_R_TYPE(entry->r_info);
    Relocation relocation = {entry->r_offset, FIELD_NONE, reader->expression, next_place(reader)};
    reader->expression = (ObjectExpression){(uint32_t)reader->object->terms.count, 0};
    reader->depth = 0;
    if (reader->sections[target] == NOT_LOADED)
        return store_check(reader, entry, &reader->input.sections.items[target], relocation);

    ObjectSection *section = &reader->object->sections.items[reader->sections[target]];
    if (type == R_6809_ALIGN) {
        section->alignment = (uint32_t)entry->r_addend;
        return section->alignment <= OBJECT_SECTION_SIZE_LIMIT;
    }
    relocation.field = (FieldKind)type;
    return type < FIELD_KIND_COUNT && store_field(section, relocation);
}

static bool read_entry(ObjectReader *reader, const Elf32_Rela *entry, size_t target)
{
    const uint32_t type = ELF32_R_TYPE(entry->r_info);
    const uint32_t symbol = ELF32_R_SYM(entry->r_info);
    if (symbol >= reader->input.symbols.count || type >= R_6809_TERM + TERM_KIND_COUNT)
        return false;
    Term operand = reader->symbols[symbol];
    operand.value = entry->r_addend;
    if (type >= R_6809_TERM) {
        const TermKind kind = (TermKind)(type - R_6809_TERM);
        return term_operand_count(kind) > 0 ? push_term(reader, (Term){.kind = kind})
                                            : kind == operand.kind && push_term(reader, operand);
    }
    if (reader->depth == 0)
        push_term(reader, operand);
    else if (reader->depth > 1 || symbol != STN_UNDEF || entry->r_addend != 0)
        return false;
    return store_relocation(reader, entry, target);
}

static bool read_relocations(ObjectReader *reader, const ElfSection *table, Error *error)
{
    const Elf32_Rela *entries = table->contents;
    if (table->header.sh_info >= reader->input.sections.count)
        return FAIL_DAMAGED(error, "'%s' belongs to no section", table->name);
    for (size_t i = 0; i < table->header.sh_size / sizeof *entries; i++)
        if (!read_entry(reader, &entries[i], table->header.sh_info))
            return FAIL_DAMAGED(error, "entry %zu of '%s' makes no sense", i, table->name);
    return reader->depth == 0 || FAIL_DAMAGED(error, "'%s' ends in an expression", table->name);
}

static bool read_lines(ObjectReader *reader, Error *error)
{
    Object *object = reader->object;
    SourceLines lines = {0};
    bool sound = dwarf_lines_read(&reader->input, &object->files, &lines, error);
    for (size_t i = 0; sound && i < lines.count; i++) {
        SourceLine line = lines.items[i];
        const uint32_t section = line.address >> LINE_SECTION_SHIFT;
        line.address -= section << LINE_SECTION_SHIFT;
        if (section < object->sections.count)
            ARRAY_PUSH(&object->sections.items[section].lines, line);
        else
            sound = FAIL_DAMAGED(error, "a source line is in no section");
    }
    ARRAY_FREE(&lines);
    return sound;
}

static bool check_kind(const ElfInput *input, Error *error)
{
    if (input->header.e_type == ET_EXEC)
        return FAIL(error, "this is a finished program, not an object: assemble with -c");
    if (input->header.e_type != ET_REL)
        return FAIL(error, "this ELF file is not an object (its type is %u)", input->header.e_type);
    if (input->header.e_flags == 0)
        return FAIL(error, "this object was not made by as6809, and its relocations are unknown");
    return elf_input_check_version(input, OBJECT_FORMAT_VERSION, error) &&
           (input->symbols.count > 0 || FAIL_DAMAGED(error, "it has no symbol table"));
}

static bool read_object(ObjectReader *reader, Error *error)
{
    const ElfInput *input = &reader->input;
    if (!check_kind(input, error) || !read_file_names(reader, error))
        return false;
    reader->sections = memory_allocate(input->sections.count, sizeof *reader->sections);
    reader->symbols = memory_allocate(input->symbols.count, sizeof *reader->symbols);
    for (size_t i = 0; i < input->sections.count; i++)
        if (!read_section(reader, i, error))
            return false;
    for (size_t i = 1; i < input->symbols.count; i++)
        if (!read_symbol(reader, i, error))
            return false;
    for (size_t i = 1; i < input->sections.count; i++) {
        const ElfSection *section = &input->sections.items[i];
        const Elf32_Word type = section->header.sh_type;
        if (type == SHT_RELA && !read_relocations(reader, section, error))
            return false;
        if (type == SHT_NULL || (type > SHT_RELA && type != SHT_NOBITS && type != SHT_NOTE))
            return FAIL_DAMAGED(error, "section '%s' is of an unknown kind", section->name);
    }
    return read_lines(reader, error);
}

bool object_read(Object *object, const uint8_t *bytes, size_t size, const char *name, Error *error)
{
    static const char lwasm_mark[] = "LWOBJ16";
    if (size >= strlen(lwasm_mark) && memcmp(bytes, lwasm_mark, strlen(lwasm_mark)) == 0)
        return FAIL(error,
                    "%s: this object is in lwasm's own format: assemble its source again with "
                    "as6809, which takes the same flags",
                    name);
    if (!elf_input_recognise(bytes, size))
        return FAIL(error, "%s: %s", name,
                    size == 0 ? "the file is empty"
                              : "this is not an object: make one with 'as6809 -c'");
    ObjectReader reader = {.object = object};
    const bool read =
        elf_input_open(&reader.input, bytes, size, error) && read_object(&reader, error);
    elf_input_close(&reader.input);
    free(reader.sections);
    free(reader.symbols);
    return read || FAIL_IN(error, "%s", name);
}
