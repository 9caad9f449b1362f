#include "emu/debug/symbols.h"

#include "common/suggest.h"
#include "emu/debug/mo5_map.h"

#include <string.h>
#include <strings.h>

Symbols *symbols_create(void)
{
    Symbols *symbols = memory_allocate(1, sizeof *symbols);
    decoder_init(&symbols->decoder);
    return symbols;
}

void symbols_destroy(Symbols *symbols)
{
    if (!symbols)
        return;
    lines_free(&symbols->lines);
    ARRAY_FREE(&symbols->all);
    name_table_free(&symbols->by_name);
    arena_free(&symbols->arena);
    free(symbols);
}

static void mark(Symbols *symbols, uint32_t start, size_t size, unsigned use)
{
    if (start < ADDRESS_SPACE_SIZE)
        symbols->uses[start] |= USE_BOUNDARY;
    for (size_t address = start; address < start + size && address < ADDRESS_SPACE_SIZE; address++)
        symbols->uses[address] |= (uint8_t)use;
}

static void mark_memory(Symbols *symbols, const Image *image, unsigned owner)
{
    for (size_t i = 0; i < image->segments.count; i++)
        mark(symbols, image->segments.items[i].address, image->segments.items[i].bytes.size,
             USE_LOADED | owner);
    for (size_t i = 0; i < image->reservations.count; i++)
        mark(symbols, image->reservations.items[i].address, image->reservations.items[i].size,
             USE_RESERVED | owner);
    if (image->has_entry)
        symbols->uses[image->entry] |= USE_ROUTINE;
}

/* Marks the bytes of the rows from `first_row` on that are code, and what that code calls. */
static void mark_code(Symbols *symbols, const Image *image, size_t first_row)
{
    uint8_t *memory = memory_allocate(ADDRESS_SPACE_SIZE + INSTRUCTION_MAX_SIZE, 1);
    for (size_t i = 0; i < image->segments.count; i++) {
        const ImageSegment *segment = &image->segments.items[i];
        memcpy(memory + segment->address, segment->bytes.data, segment->bytes.size);
    }
    for (uint32_t address = 0; address < ADDRESS_SPACE_SIZE; address++) {
        const LineRow *row = lines_row_at(&symbols->lines, (uint16_t)address);
        if (!row || !row->is_code || row < &symbols->lines.rows.items[first_row])
            continue;
        symbols->uses[address] |= USE_CODE;
        Decoded decoded = decode(&symbols->decoder, row->address, memory + row->address);
        uint16_t target;
        if (decoded.flow == FLOW_CALL && decoded_target(&decoded, &target))
            symbols->uses[target] |= USE_ROUTINE;
    }
    free(memory);
}

/* Local labels such as loop@ and 1$ repeat, and say little about a place. */
static bool is_minor(const Symbol *symbol)
{
    return strpbrk(symbol->name, "@$?") != NULL;
}

static unsigned rank(const Symbol *symbol)
{
    if (!symbol)
        return 0;
    return 1U + symbol->is_global + (symbol->is_label ? 2U : 0) + (symbol->is_firmware ? 0 : 4U);
}

/* Small constants are rarely addresses, and neither are those of mo5.inc's last groups. */
static bool names_an_address(const Symbol *symbol)
{
    if (symbol->value < 0 || symbol->value > UINT16_MAX || is_minor(symbol))
        return false;
    return symbol->is_label || (!symbol->is_firmware && symbol->value >= RAM_START &&
                                !mo5_name_find(symbol->name, strlen(symbol->name)));
}

static void add_symbol(Symbols *symbols, const ImageSymbol *source, bool is_firmware)
{
    size_t length = strlen(source->name);
    Symbol *symbol = arena_allocate(&symbols->arena, sizeof *symbol);
    *symbol = (Symbol){arena_copy_string(&symbols->arena, source->name, length), source->value,
                       source->kind == IMAGE_SYMBOL_LABEL, source->is_global, is_firmware};
    ARRAY_PUSH(&symbols->all, symbol);
    if (rank(symbol) > rank(symbols_find(symbols, symbol->name, length)))
        name_table_set(&symbols->by_name, symbol->name, length, symbol);
    if (!names_an_address(symbol))
        return;
    /* Of two labels, the later is the start of something and the earlier the end of another. */
    if (rank(symbol) >= rank(symbols->named[symbol->value]))
        symbols->named[symbol->value] = symbol;
    if (symbol->is_label)
        symbols->uses[symbol->value] |= USE_BOUNDARY;
}

static void spread_labels(Symbols *symbols)
{
    const Symbol *label = NULL;
    for (size_t address = 0; address < ADDRESS_SPACE_SIZE; address++) {
        const Symbol *here = symbols->named[address];
        bool is_used = symbols->uses[address] & (USE_LOADED | USE_RESERVED);
        if (here && here->is_label)
            label = here;
        else if (!is_used)
            label = NULL;
        symbols->before[address] = label;
        if (!is_used)
            label = NULL;
    }
}

void symbols_add(Symbols *symbols, const Image *image, const char *path, bool is_firmware)
{
    size_t first_row = symbols->lines.rows.count;
    lines_add(&symbols->lines, image, path, is_firmware);
    mark_memory(symbols, image, is_firmware ? USE_FIRMWARE : 0);
    mark_code(symbols, image, first_row);
    for (size_t i = 0; i < image->symbols.count; i++)
        add_symbol(symbols, &image->symbols.items[i], is_firmware);
    spread_labels(symbols);
}

const Symbol *symbols_find(const Symbols *symbols, const char *name, size_t length)
{
    return name_table_find(&symbols->by_name, name, length);
}

static const Symbol *find_in_any_case(const Symbols *symbols, const char *name, size_t length)
{
    const Symbol *best = NULL;
    for (size_t i = 0; i < symbols->all.count; i++) {
        const Symbol *symbol = symbols->all.items[i];
        if (strncasecmp(symbol->name, name, length) == 0 && symbol->name[length] == '\0' &&
            rank(symbol) > rank(best))
            best = symbol;
    }
    return best;
}

bool symbols_value(const Symbols *symbols, const char *name, size_t length, int32_t *value,
                   Error *error)
{
    const Symbol *symbol = symbols_find(symbols, name, length);
    const Mo5Name *standard = mo5_name_find(name, length);
    if (!symbol && !standard)
        symbol = find_in_any_case(symbols, name, length);
    if (symbol || standard) {
        *value = symbol ? symbol->value : standard->value;
        return true;
    }

    Suggestion suggestion = suggestion_start(name, length);
    for (size_t i = 0; i < symbols->all.count; i++)
        if (!symbols->all.items[i]->is_firmware)
            suggestion_offer(&suggestion, symbols->all.items[i]->name);
    for (size_t i = 0; i < mo5_name_count; i++)
        suggestion_offer(&suggestion, mo5_names[i].name);
    if (suggestion.best)
        return FAIL(error, "no symbol is named '%.*s'; did you mean '%s'?", (int)length, name,
                    suggestion.best);
    return FAIL(error, "no symbol is named '%.*s'", (int)length, name);
}

const char *symbols_name_at(const Symbols *symbols, uint16_t address)
{
    return symbols->named[address] ? symbols->named[address]->name : NULL;
}

Label symbols_label_before(const Symbols *symbols, uint16_t address)
{
    const Symbol *symbol = symbols->before[address];
    return symbol ? (Label){symbol->name, (uint16_t)symbol->value} : (Label){0};
}

bool symbols_is_data(const Symbols *symbols, uint16_t address)
{
    const LineRow *row = lines_row_at(&symbols->lines, address);
    return (row && !row->is_code) || (symbols->uses[address] & USE_RESERVED) ||
           (address >= RAM_START && address < MONITOR_VARIABLES_END);
}

uint32_t symbols_data_size(const Symbols *symbols, uint16_t address)
{
    for (size_t i = 0; i < mo5_name_count; i++)
        if (mo5_names[i].is_word && mo5_names[i].value == address)
            return 2;
    unsigned use = symbols->uses[address];
    bool is_data = symbols_is_data(symbols, address);
    uint32_t end = address + 1U;
    while (is_data && (use & USE_BOUNDARY) && end < ADDRESS_SPACE_SIZE &&
           symbols->uses[end] == (use & ~(unsigned)USE_BOUNDARY))
        end++;
    return end - address;
}

bool symbols_append_name(Buffer *text, const Symbols *symbols, uint16_t address)
{
    if (mo5_append_address_name(text, address))
        return true;
    Label label = symbols_label_before(symbols, address);
    if (!label.name)
        label = (Label){symbols_name_at(symbols, address), address};
    if (!label.name)
        return false;
    buffer_append_string(text, label.name);
    if (label.address != address)
        buffer_printf(text, "+%d", address - label.address);
    return true;
}

void symbols_append_address(Buffer *text, const Symbols *symbols, uint16_t address)
{
    buffer_printf(text, "$%04X", address);
    size_t end = text->size;
    buffer_append_string(text, " <");
    if (symbols_append_name(text, symbols, address))
        buffer_append_byte(text, '>');
    else
        text->size = end;
}
