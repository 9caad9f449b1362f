#include "emu/debug/location.h"

#include "common/number.h"
#include "emu/debug/mo5_map.h"

#include <inttypes.h>
#include <string.h>

static bool is_decimal(const char *text)
{
    return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

bool location_is_line(const char *text, SourcePlace current)
{
    const char *colon = strrchr(text, ':');
    if (colon)
        return is_decimal(colon + 1);
    return current.line != 0 && is_decimal(text + (*text == '+' || *text == '-'));
}

bool location_parse_line(SourcePlace *place, const char *text, const Lines *lines,
                         SourcePlace current, Error *error)
{
    *place = current;
    const char *colon = strrchr(text, ':');
    if (colon) {
        size_t quotes = *text == '"' && colon > text + 1 && colon[-1] == '"' ? 1 : 0;
        char *name = string_copy_length(text + quotes, (size_t)(colon - text) - 2 * quotes);
        bool found = lines_find_file(lines, name, &place->file, error);
        free(name);
        if (!found)
            return false;
        text = colon + 1;
    }
    uint32_t number;
    if (!number_parse(text + (*text == '+' || *text == '-'), INT32_MAX, &number))
        return FAIL(error, "there is no line %s", text);
    if (*text == '-')
        place->line = number < current.line ? current.line - number : 1;
    else
        place->line = *text == '+' ? current.line + number : number;
    return place->line != 0 || FAIL(error, "lines are numbered from 1");
}

static bool parse_code_line(CodeLocation *location, const char *text, const Lines *lines,
                            SourcePlace current, Error *error)
{
    location->is_line = true;
    if (!location_parse_line(&location->place, text, lines, current, error))
        return false;
    if (lines_find_code(lines, &location->place, &location->addresses))
        return true;
    return FAIL(error, "%s has no code at or after line %u%s",
                lines->files.items[location->place.file].name, location->place.line,
                is_decimal(text) ? "; for an address, put * in front" : "");
}

/* With a NULL `file`, in every source. */
static void find_labels(Addresses *addresses, const char *name, const uint32_t *file,
                        const Symbols *symbols)
{
    for (size_t i = 0; i < symbols->all.count; i++) {
        const Symbol *symbol = symbols->all.items[i];
        if (!symbol->is_label || strcmp(symbol->name, name) != 0)
            continue;
        SourcePlace place = lines_place_at(&symbols->lines, (uint16_t)symbol->value);
        if (file ? place.line != 0 && place.file == *file : !symbol->is_firmware)
            ARRAY_PUSH(addresses, (uint16_t)symbol->value);
    }
}

static bool find_label_in_file(Addresses *addresses, const char *text, const char *colon,
                               const Symbols *symbols, Error *error)
{
    char *name = string_copy_length(text, (size_t)(colon - text));
    uint32_t file;
    if (lines_find_file(&symbols->lines, name, &file, error)) {
        find_labels(addresses, colon + 1, &file, symbols);
        if (addresses->count == 0)
            error_format(error, "%s has no label '%s'", name, colon + 1);
    }
    free(name);
    return addresses->count > 0;
}

/* SIMUL leads to the routine in either monitor. */
static bool find_monitor_call(Addresses *addresses, const Mo5Name *call, const Mo5 *machine,
                              Error *error)
{
    enum { MONITOR_SIMUL = 0x206A, MONITOR_WARM_MARK_VALUE = 0xA55A };
    if (view_word(machine, SPACE_CPU, MONITOR_WARM_MARK) != MONITOR_WARM_MARK_VALUE)
        return FAIL(error, "the monitor has not yet set up its calls; try 'run-for 0.01' first");
    uint16_t table = view_word(machine, SPACE_CPU, MONITOR_SIMUL);
    ARRAY_PUSH(addresses, view_word(machine, SPACE_CPU, (uint16_t)(table + call->value)));
    return true;
}

static bool find_value(Addresses *addresses, const char *text, const Symbols *symbols,
                       const Mo5 *machine, Error *error)
{
    int64_t value;
    uint16_t address;
    if (!formula_value(text + (*text == '*'), symbols, machine, &value, error) ||
        !value_to_address(value, SPACE_CPU, &address, error))
        return false;
    ARRAY_PUSH(addresses, address);
    return true;
}

static bool find_code(CodeLocation *location, const char *text, const Symbols *symbols,
                      const Mo5 *machine, Error *error)
{
    const char *colon = strrchr(text, ':');
    if (colon && colon[1] != '\'')
        return find_label_in_file(&location->addresses, text, colon, symbols, error);
    const Symbol *symbol = symbols_find(symbols, text, strlen(text));
    const Mo5Name *standard = mo5_name_find(text, strlen(text));
    location->is_monitor_call =
        standard && standard->group == MO5_NAME_CALL &&
        (!symbol || (!symbol->is_label && symbol->value == standard->value));
    if (location->is_monitor_call)
        return find_monitor_call(&location->addresses, standard, machine, error);
    if (symbol && symbol->is_label && !symbol->is_global && !symbol->is_firmware) {
        find_labels(&location->addresses, text, NULL, symbols);
        return true;
    }
    if (symbol && !symbol->is_label && symbol->value >= 0 && symbol->value <= UINT8_MAX)
        return FAIL(error, "'%s' is the constant %d, not a place in the code", text, symbol->value);
    return find_value(&location->addresses, text, symbols, machine, error);
}

bool location_parse_code(CodeLocation *location, const char *text, const Symbols *symbols,
                         const Mo5 *machine, SourcePlace current, Error *error)
{
    *location = (CodeLocation){0};
    if (location_is_line(text, current))
        return parse_code_line(location, text, &symbols->lines, current, error);
    if (!find_code(location, text, symbols, machine, error))
        return false;
    location->place = lines_place_at(&symbols->lines, location->addresses.items[0]);
    return true;
}

static bool parse_extent(MemoryRange *range, const char *text, const Symbols *symbols,
                         const Mo5 *machine, Error *error)
{
    if (*text != ',')
        return FAIL(error, "expected ',+LENGTH' or ',END' at '%.40s'", text);
    text += 1 + strspn(text + 1, " \t");
    int64_t value;
    if (!formula_value(text, symbols, machine, &value, error))
        return false;
    int64_t start = *text == '+' ? 0 : range->address;
    if (value <= start)
        return FAIL(error, "the range is empty; write START,END or START,+LENGTH");
    range->size = value > INT32_MAX ? INT32_MAX : (uint32_t)(value - start);
    return true;
}

bool location_parse_memory(MemoryRange *range, const char *text, const Symbols *symbols,
                           const Mo5 *machine, Error *error)
{
    Space space = space_parse(&text);
    Formula formula;
    bool parsed = formula_parse_start(&formula, &text, symbols, error);
    if (parsed && *text == '\0' && formula_root(&formula)->op == OP_REGISTER)
        parsed = FAIL(error, "a register is not memory; put * in front for the byte it points at");
    if (parsed && formula_is_test(&formula))
        parsed = FAIL(error, "a comparison is not memory; write 'watch MEMORY if CONDITION'");
    parsed = parsed && formula_memory(&formula, symbols, machine, range, error) &&
             (*text == '\0' || parse_extent(range, text, symbols, machine, error));
    formula_free(&formula);
    if (!parsed)
        return false;
    if (space != SPACE_CPU)
        range->space = space;
    if (range->address + range->size > space_size(range->space))
        return FAIL(error, "the range goes past %s$%04X", space_prefix(range->space),
                    space_size(range->space) - 1);
    return true;
}
