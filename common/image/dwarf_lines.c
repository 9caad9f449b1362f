#include "common/image/dwarf_lines.h"

#include <dwarf.h>
#include <elfutils/libdw.h>
#include <string.h>

enum {
    DWARF_VERSION = 4,
    ADDRESS_SIZE = 4,
    /* A special opcode advances the line by LINE_BASE or up to LINE_RANGE - 1 more. */
    LINE_BASE = -3,
    LINE_RANGE = 12,
    OPCODE_BASE = 13,
    /* libdw joins the folder to every file's name, so a long one is a cheap way to waste memory. */
    FOLDER_LIMIT = 4096,
};

/* The registers of DWARF's line machine. */
typedef struct LineState {
    uint32_t address;
    SourcePlace place;
    bool is_code;
} LineState;

static void append_unsigned(Buffer *bytes, uint64_t value)
{
    for (; value >= 0x80; value >>= 7)
        buffer_append_byte(bytes, (uint8_t)(value | 0x80));
    buffer_append_byte(bytes, (uint8_t)value);
}

static void append_signed(Buffer *bytes, int64_t value)
{
    for (; value >= 0x40 || value < -0x40; value >>= 7)
        buffer_append_byte(bytes, (uint8_t)((uint64_t)value | 0x80));
    buffer_append_byte(bytes, (uint8_t)(value & 0x7F));
}

static void append_text(Buffer *bytes, const char *text)
{
    buffer_append(bytes, text, strlen(text) + 1);
}

/* Appends `part` after its length, and frees it. */
static void append_counted(Buffer *bytes, Buffer *part)
{
    buffer_append_be32(bytes, (uint32_t)part->size);
    buffer_append(bytes, part->data, part->size);
    buffer_free(part);
}

static void add_unit(ElfOutput *output, const char *name, Buffer *unit)
{
    Buffer section = {0};
    append_counted(&section, unit);
    elf_output_add_data(output, name, &section);
    buffer_free(&section);
}

static void write_unit_description(ElfOutput *output, const SourceFiles *files,
                                   const SourceLines *lines)
{
    /* clang-format off */
    static const uint8_t abbreviations[] = {
        1, DW_TAG_compile_unit, DW_CHILDREN_no,
        DW_AT_stmt_list, DW_FORM_sec_offset,
        DW_AT_low_pc, DW_FORM_addr,
        DW_AT_high_pc, DW_FORM_addr,
        DW_AT_name, DW_FORM_string,
        DW_AT_comp_dir, DW_FORM_string,
        DW_AT_producer, DW_FORM_string,
        DW_AT_language, DW_FORM_data2,
        0, 0, 0,
    };
    /* clang-format on */
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (size_t i = 0; i < lines->count; i++) {
        const SourceLine *line = &lines->items[i];
        low = line->address < low ? line->address : low;
        high = line->address + line->size > high ? line->address + line->size : high;
    }

    Buffer unit = {0};
    buffer_append_be16(&unit, DWARF_VERSION);
    buffer_append_be32(&unit, 0); /* where the abbreviations start */
    buffer_append_byte(&unit, ADDRESS_SIZE);
    buffer_append_byte(&unit, abbreviations[0]);
    buffer_append_be32(&unit, 0); /* where the line table starts */
    buffer_append_be32(&unit, low);
    buffer_append_be32(&unit, high);
    append_text(&unit, files->names.items[0]);
    append_text(&unit, files->folder != NULL ? files->folder : ".");
    append_text(&unit, "mo5kit");
    buffer_append_be16(&unit, DW_LANG_Mips_Assembler); /* what every assembler says */
    add_unit(output, ".debug_info", &unit);

    const Elf32_Shdr header = {.sh_type = SHT_PROGBITS, .sh_size = sizeof abbreviations};
    elf_output_add_section(output, ".debug_abbrev", header, abbreviations);
}

static void write_table_header(Buffer *table, const SourceFiles *files)
{
    /* Instruction length, operations in each, default is_stmt; then the special opcodes' terms. */
    static const uint8_t settings[] = {1, 1, 1, (uint8_t)LINE_BASE, LINE_RANGE, OPCODE_BASE};
    static const uint8_t operand_counts[OPCODE_BASE - 1] = {0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1};
    Buffer header = {0};
    buffer_append(&header, settings, sizeof settings);
    buffer_append(&header, operand_counts, sizeof operand_counts);
    buffer_append_byte(&header, 0); /* no folders but the unit's */
    for (size_t i = 0; i < files->names.count; i++) {
        const char *name = files->names.items[i];
        append_text(&header, name[0] != '\0' ? name : "?"); /* an empty name would end the list */
        buffer_append_repeated(&header, 0, 3);              /* folder, date and size */
    }
    buffer_append_byte(&header, 0);
    buffer_append_be16(table, DWARF_VERSION);
    append_counted(table, &header);
}

static void write_row(Buffer *table, LineState *state, const SourceLine *line)
{
    if (line->place.file != state->place.file) {
        buffer_append_byte(table, DW_LNS_set_file);
        append_unsigned(table, (uint64_t)line->place.file + 1);
    }
    if (line->is_code != state->is_code)
        buffer_append_byte(table, DW_LNS_negate_stmt);
    int64_t lines = (int64_t)line->place.line - state->place.line;
    if (lines < LINE_BASE || lines >= LINE_BASE + LINE_RANGE) {
        buffer_append_byte(table, DW_LNS_advance_line);
        append_signed(table, lines);
        lines = 0;
    }
    int64_t bytes = line->address - state->address;
    if (bytes >= (UINT8_MAX - OPCODE_BASE) / LINE_RANGE) {
        buffer_append_byte(table, DW_LNS_advance_pc);
        append_unsigned(table, (uint64_t)bytes);
        bytes = 0;
    }
    buffer_append_byte(table, (uint8_t)(OPCODE_BASE + bytes * LINE_RANGE + lines - LINE_BASE));
    *state = (LineState){line->address, line->place, line->is_code};
}

/* Writes lines that follow each other in memory, the last of which has bytes. */
static void write_sequence(Buffer *table, const SourceLine *lines, size_t count)
{
    static const uint8_t set_address[] = {0, 1 + ADDRESS_SIZE, DW_LNE_set_address};
    static const uint8_t end_sequence[] = {0, 1, DW_LNE_end_sequence};
    LineState state = {lines[0].address, {0, 1}, true};
    buffer_append(table, set_address, sizeof set_address);
    buffer_append_be32(table, state.address);
    for (size_t i = 0; i < count; i++)
        write_row(table, &state, &lines[i]);
    buffer_append_byte(table, DW_LNS_advance_pc);
    append_unsigned(table, lines[count - 1].size);
    buffer_append(table, end_sequence, sizeof end_sequence);
}

void dwarf_lines_write(ElfOutput *output, const SourceFiles *files, const SourceLines *lines)
{
    if (lines->count == 0 || files->names.count == 0)
        return;
    write_unit_description(output, files, lines);
    Buffer table = {0};
    write_table_header(&table, files);
    for (size_t first = 0, end = 0; first < lines->count; first = end) {
        size_t with_bytes = 0;
        for (uint32_t next = lines->items[first].address;
             end < lines->count && lines->items[end].address == next; end++) {
            next += lines->items[end].size;
            if (lines->items[end].size > 0)
                with_bytes = end + 1 - first;
        }
        if (with_bytes > 0)
            write_sequence(&table, lines->items + first, with_bytes);
    }
    add_unit(output, ".debug_line", &table);
}

static const char *without_folder(const char *path, const char *folder)
{
    const size_t length = folder != NULL ? strlen(folder) : 0;
    const bool inside = length > 0 && strncmp(path, folder, length) == 0 && path[length] == '/';
    return inside ? path + length + 1 : path;
}

static bool read_rows(Dwarf_Lines *rows, size_t count, SourceFiles *files, SourceLines *lines)
{
    const char *last_path = NULL;
    uint32_t file = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        Dwarf_Line *row = dwarf_onesrcline(rows, i);
        Dwarf_Addr address;
        Dwarf_Addr end;
        int number;
        bool is_end;
        bool is_code;
        if (dwarf_lineendsequence(row, &is_end) != 0 || dwarf_lineaddr(row, &address) != 0 ||
            dwarf_lineaddr(dwarf_onesrcline(rows, i + 1), &end) != 0 ||
            dwarf_lineno(row, &number) != 0 || dwarf_linebeginstatement(row, &is_code) != 0)
            return false;
        if (is_end || number <= 0)
            continue;
        const char *path = dwarf_linesrc(row, NULL, NULL);
        if (path == NULL || end < address || end > UINT32_MAX)
            return false;
        if (path != last_path)
            file = source_files_add(files, without_folder(path, files->folder));
        last_path = path;
        ARRAY_PUSH(lines, (SourceLine){(uint32_t)address,
                                       (uint32_t)(end - address),
                                       {file, (uint32_t)number},
                                       is_code});
    }
    return true;
}

static bool read_unit(Dwarf *dwarf, SourceFiles *files, SourceLines *lines)
{
    Dwarf_Off next;
    size_t header_size;
    Dwarf_Die unit;
    Dwarf_Attribute attribute;
    if (dwarf_nextcu(dwarf, 0, &next, &header_size, NULL, NULL, NULL) != 0 ||
        dwarf_offdie(dwarf, header_size, &unit) == NULL)
        return false;
    const char *folder = dwarf_formstring(dwarf_attr(&unit, DW_AT_comp_dir, &attribute));
    if (folder != NULL && strlen(folder) > FOLDER_LIMIT)
        return false;
    if (folder != NULL)
        files->folder = string_copy(folder);
    const char *name = dwarf_diename(&unit);
    if (name != NULL)
        source_files_add(files, name);

    Dwarf_Lines *rows;
    size_t count;
    return dwarf_getsrclines(&unit, &rows, &count) == 0 && read_rows(rows, count, files, lines);
}

/* libdw would unpack compressed sections to any size, and open the files that others name. */
static bool is_self_contained(const ElfInput *input)
{
    for (size_t i = 1; i < input->sections.count; i++) {
        const ElfSection *section = &input->sections.items[i];
        if ((section->header.sh_flags & SHF_COMPRESSED) != 0 ||
            strncmp(section->name, ".zdebug", strlen(".zdebug")) == 0 ||
            strcmp(section->name, ".gnu_debugaltlink") == 0)
            return false;
    }
    return true;
}

bool dwarf_lines_read(const ElfInput *input, SourceFiles *files, SourceLines *lines, Error *error)
{
    if (elf_input_find_data(input, ".debug_line") == NULL || !is_self_contained(input))
        return true;
    Dwarf *dwarf = dwarf_begin_elf(input->elf, DWARF_C_READ, NULL);
    const bool read = dwarf != NULL && read_unit(dwarf, files, lines);
    dwarf_end(dwarf);
    return read || FAIL_DAMAGED(error, "its source lines cannot be read");
}
