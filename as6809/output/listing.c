/*
 * The listing, in lwasm's columns:
 *
 *     4000 8601             (         game.asm):00012 [2]     2       start   lda     #1
 */
#include "as6809/evaluate.h"
#include "as6809/output/cycles.h"
#include "as6809/output/outputs.h"
#include "common/text.h"

#include <inttypes.h>

enum { BYTES_PER_ROW = 8, ADDRESS_WIDTH = 5, FILE_WIDTH = 17, FIGURE_WIDTH = 8 };

typedef struct Lister {
    Assembly *assembly;
    const ListingStyle *style;
    Buffer *file;
    OpcodeMap map;
    Walk walk;
    uint64_t total_cycles;
} Lister;

/* What the items of one line add up to. */
typedef struct Row {
    bool has_address;
    int32_t address;
    const uint8_t *bytes;
    size_t size;
    Cycles cycles;
} Row;

static Row gather(Lister *lister, LineId line)
{
    const Program *program = &lister->assembly->program;
    Walk *walk = &lister->walk;
    Row row = {.bytes = walk->bytes};
    for (; walk->item != NULL && item_line(walk->item) == line; walk_next(walk)) {
        const Item *item = walk->item;
        const bool moves = item->kind == ITEM_ORIGIN || item->kind == ITEM_PHASE;
        if (!row.has_address && (moves || item->size > 0)) {
            row.has_address = true;
            row.address =
                program_address(program, moves ? (Place){item->index, 0} : item->place).number;
        }
        row.size += item_emits(item) ? item->size : 0;
        if (item->is_code)
            row.cycles = item_cycles(&lister->map, walk);
    }
    return row;
}

static void pad_to(Buffer *file, size_t end)
{
    buffer_append_repeated(file, ' ', file->size < end ? end - file->size : 0);
}

static void put_bytes(Buffer *file, const Row *row, size_t first)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = first; i < row->size && i < first + BYTES_PER_ROW; i++)
        buffer_append(file, (char[]){digits[row->bytes[i] >> 4], digits[row->bytes[i] & 0xF]}, 2);
}

/* An EQU shows its value where bytes would be; a lone label shows its address. */
static void put_address_and_bytes(Lister *lister, const Row *row, const LineNote *note)
{
    Program *program = &lister->assembly->program;
    Buffer *file = lister->file;
    const size_t start = file->size;
    if (row->has_address) {
        buffer_printf(file, "%04X ", (uint16_t)row->address);
        put_bytes(file, row, 0);
    } else if (note->value != NO_SYMBOL &&
               value_is_address(evaluate_symbol(program, note->value))) {
        const Symbol *symbol = program_symbol(program, note->value);
        pad_to(file, symbol->kind == SYMBOL_LABEL ? start : start + ADDRESS_WIDTH);
        buffer_printf(file, "%04X", (uint16_t)symbol->value.number);
    }
    pad_to(file, start + ADDRESS_WIDTH + 2 * BYTES_PER_ROW + 1);
}

static void put_place(const Lister *lister, LineId line)
{
    const Lines *lines = &lister->assembly->lines;
    const SourcePlace place = lines_place(lines, line);
    Buffer *file = lister->file;
    if (!lister->style->omits_files) {
        Slice name = slice_of(lines->files.names.items[place.file]);
        while (name.length > FILE_WIDTH || ((uint8_t)name.start[0] & 0xC0) == 0x80)
            name = (Slice){name.start + 1, name.length - 1};
        buffer_append_byte(file, '(');
        buffer_append_repeated(file, ' ', FILE_WIDTH - name.length);
        text_append_escaped(file, name.start, name.length);
        buffer_append_string(file, "):");
    }
    buffer_printf(file, "%05" PRIu32 " ", place.line);
}

static void put_cycles(const Lister *lister, Cycles cycles, Pragmas pragmas)
{
    Buffer *file = lister->file;
    const size_t start = file->size;
    const unsigned least = cycles.base + cycles.operand;
    if (least > 0 && (pragmas & PRAGMA_NO_CYCLES) == 0) {
        if (cycles.possible > 0)
            buffer_printf(file, "[%u/%u]", least, least + cycles.possible);
        else if (cycles.operand > 0 && (pragmas & PRAGMA_CYCLE_DETAIL) != 0)
            buffer_printf(file, "[%u+%u]", cycles.base, cycles.operand);
        else
            buffer_printf(file, "[%u]", least);
    }
    pad_to(file, start + FIGURE_WIDTH);
    if (least > 0 && (pragmas & PRAGMA_NO_CYCLE_TOTAL) == 0)
        buffer_printf(file, "%" PRIu64 " ", lister->total_cycles);
    pad_to(file, start + 2 * (size_t)FIGURE_WIDTH);
}

static void put_text(const Lister *lister, const char *text)
{
    Buffer *file = lister->file;
    const size_t start = file->size;
    const size_t tab_width = lister->style->tab_width;
    while (*text != '\n') {
        const size_t length = strcspn(text, tab_width > 0 ? "\t\n" : "\n");
        text_append_escaped(file, text, length);
        text += length;
        if (*text == '\t' && tab_width > 0) {
            buffer_append_repeated(file, ' ', tab_width - (file->size - start) % tab_width);
            text++;
        }
    }
    while (file->data[file->size - 1] == ' ')
        file->size--;
    buffer_append_byte(file, '\n');
}

static void list_line(Lister *lister, LineId line)
{
    const LineNote *note = &lister->assembly->program.notes.items[line];
    const Row row = gather(lister, line);
    if ((note->pragmas & PRAGMA_CLEAR_CYCLE_TOTAL) != 0)
        lister->total_cycles = 0;
    lister->total_cycles += row.cycles.base + row.cycles.operand;
    if ((note->pragmas & PRAGMA_NO_LIST) != 0)
        return;
    put_address_and_bytes(lister, &row, note);
    put_place(lister, line);
    put_cycles(lister, row.cycles, note->pragmas);
    put_text(lister, lister->assembly->lines.all.items[line].text);
    for (size_t first = BYTES_PER_ROW; first < row.size; first += BYTES_PER_ROW) {
        buffer_append_repeated(lister->file, ' ', ADDRESS_WIDTH);
        put_bytes(lister->file, &row, first);
        buffer_append_byte(lister->file, '\n');
    }
}

void write_listing(Assembly *assembly, const ListingStyle *style, Buffer *file)
{
    Lister lister = {.assembly = assembly, .style = style, .file = file, .walk.assembly = assembly};
    opcode_map_init(&lister.map);
    walk_next(&lister.walk);
    for (LineId line = NO_LINE + 1; line < assembly->program.notes.count; line++)
        list_line(&lister, line);
    if (style->lists_symbols) {
        buffer_append_string(file, "\nSymbol Table:\n");
        write_symbols(assembly, SYMBOLS_LISTING, style->omits_local_symbols, NULL, file);
    }
}
