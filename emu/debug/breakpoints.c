#include "emu/debug/breakpoints.h"

#include <string.h>

static void release(Breakpoint *breakpoint)
{
    free(breakpoint->where);
    free(breakpoint->condition_text);
    free(breakpoint->action);
    ARRAY_FREE(&breakpoint->addresses);
    formula_free(&breakpoint->condition);
}

void breakpoints_free(Breakpoints *breakpoints)
{
    for (size_t i = 0; i < breakpoints->list.count; i++)
        release(&breakpoints->list.items[i]);
    ARRAY_FREE(&breakpoints->list);
}

bool breakpoint_set_condition(Breakpoint *breakpoint, const char *text, const Symbols *symbols,
                              Error *error)
{
    Formula condition = {0};
    bool has_condition = text && *text;
    if (has_condition && !formula_parse(&condition, text, symbols, error))
        return false;
    char *copy = has_condition ? string_copy(text) : NULL;
    formula_free(&breakpoint->condition);
    free(breakpoint->condition_text);
    breakpoint->condition = condition;
    breakpoint->condition_text = copy;
    return true;
}

/* Takes the breakpoint over, whether it fails or not. */
static Breakpoint *add(Breakpoints *breakpoints, Breakpoint breakpoint, const char *condition,
                       const Symbols *symbols, Error *error)
{
    bool has_room = breakpoints->list.count < MOST_BREAKPOINTS ||
                    FAIL(error, "there are %d breakpoints already", MOST_BREAKPOINTS);
    if (!has_room || !breakpoint_set_condition(&breakpoint, condition, symbols, error)) {
        release(&breakpoint);
        return NULL;
    }
    breakpoint.number = ++breakpoints->last_number;
    breakpoint.is_enabled = true;
    ARRAY_PUSH(&breakpoints->list, breakpoint);
    return &breakpoints->list.items[breakpoints->list.count - 1];
}

/* An address that came from a register or from memory meant that one moment. */
static char *copy_if_lasting(const char *text, const Symbols *symbols)
{
    const char *rest = text;
    space_parse(&rest);
    Formula formula;
    Error ignored;
    bool lasts = formula_parse_start(&formula, &rest, symbols, &ignored);
    if (lasts && formula_is_memory(&formula))
        formula.count--;
    lasts = lasts && formula_is_constant(&formula);
    formula_free(&formula);
    return lasts ? string_copy(text) : NULL;
}

Breakpoint *breakpoints_add_code(Breakpoints *breakpoints, const char *text, const char *condition,
                                 const Symbols *symbols, const Mo5 *machine, SourcePlace current,
                                 Error *error)
{
    CodeLocation location;
    if (!location_parse_code(&location, text, symbols, machine, current, error))
        return NULL;
    Breakpoint breakpoint = {.watches = MO5_WATCH_EXECUTE, .addresses = location.addresses};
    if (location.is_line)
        breakpoint.where = string_format(
            "%s:%u", symbols->lines.files.items[location.place.file].path, location.place.line);
    else if (strchr(text, ':'))
        breakpoint.where = string_copy(text);
    else if (!location.is_monitor_call) /* at power-on there is no table to find it in again */
        breakpoint.where = copy_if_lasting(text, symbols);
    return add(breakpoints, breakpoint, condition, symbols, error);
}

Breakpoint *breakpoints_add_memory(Breakpoints *breakpoints, const char *text,
                                   const char *condition, unsigned watches, const Symbols *symbols,
                                   const Mo5 *machine, Error *error)
{
    Breakpoint breakpoint = {.watches = watches};
    if (!location_parse_memory(&breakpoint.range, text, symbols, machine, error))
        return NULL;
    breakpoint.where = copy_if_lasting(text, symbols);
    return add(breakpoints, breakpoint, condition, symbols, error);
}

Breakpoint *breakpoints_find(const Breakpoints *breakpoints, unsigned number)
{
    for (size_t i = 0; i < breakpoints->list.count; i++)
        if (breakpoints->list.items[i].number == number)
            return &breakpoints->list.items[i];
    return NULL;
}

void breakpoints_delete(Breakpoints *breakpoints, Breakpoint *breakpoint)
{
    release(breakpoint);
    breakpoints->list.count--;
    size_t after = breakpoints->list.count - (size_t)(breakpoint - breakpoints->list.items);
    memmove(breakpoint, breakpoint + 1, after * sizeof *breakpoint);
}

static bool find_again(Breakpoint *breakpoint, const Symbols *symbols, const Mo5 *machine,
                       Error *error)
{
    if (breakpoint_is_watchpoint(breakpoint))
        return location_parse_memory(&breakpoint->range, breakpoint->where, symbols, machine,
                                     error);
    CodeLocation location;
    if (!location_parse_code(&location, breakpoint->where, symbols, machine, (SourcePlace){0},
                             error))
        return false;
    ARRAY_FREE(&breakpoint->addresses);
    breakpoint->addresses = location.addresses;
    return true;
}

bool breakpoint_relocate(Breakpoint *breakpoint, const Symbols *symbols, const Mo5 *machine,
                         Error *error)
{
    if ((!breakpoint->where || find_again(breakpoint, symbols, machine, error)) &&
        breakpoint_set_condition(breakpoint, breakpoint->condition_text, symbols, error))
        return true;
    breakpoint->addresses.count = 0;
    breakpoint->range.size = 0;
    return false;
}

void breakpoints_mark(const Breakpoints *breakpoints, uint8_t marks[ADDRESS_SPACE_SIZE])
{
    memset(marks, 0, ADDRESS_SPACE_SIZE);
    for (size_t i = 0; i < breakpoints->list.count; i++) {
        const Breakpoint *breakpoint = &breakpoints->list.items[i];
        if (!breakpoint->is_enabled)
            continue;
        for (size_t j = 0; j < breakpoint->addresses.count; j++)
            marks[breakpoint->addresses.items[j]] |= MO5_WATCH_EXECUTE;
        for (size_t j = 0; j < breakpoint->range.size; j++)
            marks[breakpoint->range.address + j] |= (uint8_t)breakpoint->watches;
    }
}

bool breakpoint_is_at(const Breakpoint *breakpoint, uint16_t address)
{
    for (size_t i = 0; i < breakpoint->addresses.count; i++)
        if (breakpoint->addresses.items[i] == address)
            return true;
    return false;
}

bool breakpoint_sees(const Breakpoint *breakpoint, const Mo5Access *access, const Mo5 *machine)
{
    return (breakpoint->watches & (access->write ? MO5_WATCH_WRITE : MO5_WATCH_READ)) &&
           (uint32_t)(access->address - breakpoint->range.address) < breakpoint->range.size &&
           space_is_selected(machine, breakpoint->range.space);
}

bool breakpoint_condition_holds(const Breakpoint *breakpoint, const Mo5 *machine)
{
    int64_t value;
    Error ignored;
    return breakpoint->condition.count == 0 ||
           !formula_evaluate(&breakpoint->condition, machine, &value, &ignored) || value != 0;
}
