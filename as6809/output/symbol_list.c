/* The symbols in the order of their names, laid out as lwasm does for the scripts that read them.
 */
#include "as6809/evaluate.h"
#include "as6809/output/outputs.h"
#include "common/text.h"

#include <inttypes.h>

enum { NAME_WIDTH = 32 };

static int compare_symbols(const void *left, const void *right)
{
    const Symbol *a = *(const Symbol *const *)left;
    const Symbol *b = *(const Symbol *const *)right;
    const int order = strncasecmp(a->name, b->name, a->length < b->length ? a->length : b->length);
    if (order != 0)
        return order;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return a < b ? -1 : 1;
}

static void put_name(Buffer *file, const Symbol *symbol)
{
    text_append_escaped(file, symbol->name, symbol->length);
}

/* A negative number that fits in 16 bits is shown so. */
static uint32_t shown_value(const Symbol *symbol)
{
    const int32_t number = symbol->value.number;
    return number < 0 && number >= INT16_MIN ? (uint16_t)number : (uint32_t)number;
}

static void put_map_line(Buffer *file, const Symbol *symbol, const char *output_name)
{
    buffer_append_string(file, "Symbol: ");
    put_name(file, symbol);
    if (symbol->scope != GLOBAL_SCOPE)
        buffer_printf(file, "_%04" PRIX32, shown_value(symbol));
    buffer_append_string(file, " (");
    text_append_escaped(file, output_name, strlen(output_name));
    buffer_printf(file, ") = %04" PRIX32 "\n", shown_value(symbol));
}

/* Only what another source could include. */
static void put_source_line(Buffer *file, const Symbol *symbol)
{
    const int32_t number = symbol->value.number;
    if (symbol->scope != GLOBAL_SCOPE || memchr(symbol->name, '{', symbol->length) != NULL)
        return;
    buffer_append(file, symbol->name, symbol->length);
    buffer_printf(file, " %s %s$%04" PRIX32 "\n", symbol->kind == SYMBOL_SET ? "SET" : "EQU",
                  number < 0 ? "-" : "", number < 0 ? 0 - (uint32_t)number : (uint32_t)number);
}

static void put_listing_line(Buffer *file, const Program *program, const Symbol *symbol)
{
    buffer_printf(file, "[%c%c] ", symbol->kind == SYMBOL_SET ? 'S' : ' ',
                  symbol->scope == GLOBAL_SCOPE ? 'G' : 'L');
    put_name(file, symbol);
    buffer_append_repeated(file, ' ',
                           symbol->length < NAME_WIDTH ? NAME_WIDTH - symbol->length : 0);
    buffer_printf(file, " %04" PRIX32, shown_value(symbol));
    if (symbol->value.kind == BASE_SECTION) {
        const char *section = program->sections.items[symbol->value.base].name;
        buffer_append_string(file, " (");
        text_append_escaped(file, section, strlen(section));
        buffer_append_byte(file, ')');
    }
    buffer_append_byte(file, '\n');
}

void write_symbols(Assembly *assembly, SymbolStyle style, bool omits_locals,
                   const char *output_name, Buffer *file)
{
    Program *program = &assembly->program;
    const Symbol **sorted = memory_allocate(program->symbols.all.count, sizeof(const Symbol *));
    size_t count = 0;
    for (SymbolId id = 0; id < program->symbols.all.count; id++) {
        const Symbol *symbol = program_symbol(program, id);
        if (symbol->name != NULL && (symbol->scope == GLOBAL_SCOPE || !omits_locals) &&
            value_is_address(evaluate_symbol(program, id)))
            sorted[count++] = symbol;
    }
    qsort(sorted, count, sizeof(const Symbol *), compare_symbols);
    for (size_t i = 0; i < count; i++) {
        if (style == SYMBOLS_MAP)
            put_map_line(file, sorted[i], output_name);
        else if (style == SYMBOLS_SOURCE)
            put_source_line(file, sorted[i]);
        else
            put_listing_line(file, program, sorted[i]);
    }
    free(sorted);
}
