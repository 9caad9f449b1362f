#include "emu/debug/location.h"

#include "common/number.h"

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

bool location_parse_code(CodeLocation *location, const char *text, const Symbols *symbols,
                         const Mo5 *machine, SourcePlace current, Error *error)
{
    *location = (CodeLocation){0};
    if (location_is_line(text, current))
        return parse_code_line(location, text, &symbols->lines, current, error);
    int64_t value;
    uint16_t address;
    if (!formula_value(text + (*text == '*'), symbols, machine, &value, error) ||
        !value_to_address(value, SPACE_CPU, &address, error))
        return false;
    ARRAY_PUSH(&location->addresses, address);
    location->place = lines_place_at(&symbols->lines, address);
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
