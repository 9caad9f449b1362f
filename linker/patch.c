/* Putting values where the objects left room for them. */
#include "linker/stages.h"

#include "linker/values.h"

typedef struct FieldRange {
    const char *name; /* NULL if any value is cut to fit */
    int32_t least;
    int32_t most;
} FieldRange;

static const FieldRange RANGES[FIELD_KIND_COUNT] = {
    [FIELD_ADDRESS] = {"a 16-bit address", INT16_MIN, UINT16_MAX},
    [FIELD_BYTE] = {"an 8-bit field", INT8_MIN, UINT8_MAX},
    [FIELD_OFFSET_8] = {"an 8-bit offset", INT8_MIN, INT8_MAX},
    [FIELD_OFFSET_5] = {"a 5-bit offset", -16, 15},
    [FIELD_RELATIVE_8] = {"an 8-bit offset", INT8_MIN, INT8_MAX},
};

/* The first symbol that the expression names, or NULL. */
static const char *first_name(const Object *object, ObjectExpression expression)
{
    for (size_t i = 0; i < expression.count; i++) {
        const Term *term = &object->terms.items[expression.first + i];
        if (term->kind == TERM_SYMBOL)
            return object->symbols.items[term->index].name;
    }
    return NULL;
}

static void report_misfit(Link *link, const Unit *unit, const Relocation *relocation, int32_t value)
{
    const FieldRange *range = &RANGES[relocation->field];
    const char *name = first_name(&unit->object, relocation->expression);
    const Location location = link_locate(unit, relocation->place, name);
    char *subject = name != NULL ? string_format(" from '%s'", name) : string_copy("");
    const int32_t limit = value < 0 ? range->least : range->most;
    if (relocation->field == FIELD_RELATIVE_8)
        report_error(&link->report, location,
                     "the target%s is %d bytes out of reach of %s (%d; the limit is %d)", subject,
                     abs(value - limit), range->name, value, limit);
    else
        report_error(&link->report, location, "the value %d ($%X)%s does not fit in %s (%d to %d)",
                     value, (unsigned)value, subject, range->name, range->least, range->most);
    if (relocation->field == FIELD_BYTE)
        report_note(&link->report, (Location){0},
                    "write &255 after an address for its low byte, or /256 for its high byte");
    free(subject);
}

static void patch(Link *link, const Section *section, const Relocation *relocation)
{
    const FieldKind field = relocation->field;
    int32_t value;
    if (!value_of_expression(link, section->unit, relocation->expression, relocation->place,
                             &value) ||
        !section->is_placed || field == FIELD_NONE)
        return;
    if (field == FIELD_RELATIVE_8 || field == FIELD_RELATIVE_16) {
        const uint32_t next = section->address + relocation->offset + field_size(field);
        value = (int16_t)((uint32_t)value - next); /* the program counter wraps round */
    }
    const FieldRange *range = &RANGES[field];
    if (range->name != NULL && (value < range->least || value > range->most))
        report_misfit(link, section->unit, relocation, value);
    else
        field_store(section->source->bytes.data + relocation->offset, field, value);
}

static void check_assertion(Link *link, Unit *unit, const ObjectAssertion *assertion)
{
    int32_t value;
    if (value_of_expression(link, unit, assertion->condition, assertion->place, &value) &&
        value == 0)
        report_error(&link->report, link_locate(unit, assertion->place, NULL),
                     "assertion failed%s%s", assertion->message[0] != '\0' ? ": " : "",
                     assertion->message);
}

static void patch_unit(Link *link, Unit *unit)
{
    for (size_t i = 0; i < unit->object.sections.count; i++) {
        const Section *section = &unit->sections[i];
        for (size_t j = 0; !section->is_dropped && j < section->source->relocations.count; j++)
            patch(link, section, &section->source->relocations.items[j]);
    }
    for (size_t i = 0; i < unit->object.assertions.count; i++)
        check_assertion(link, unit, &unit->object.assertions.items[i]);
}

static void find_entry_address(Link *link)
{
    Entry *entry = &link->entry;
    int32_t address = entry->address;
    bool known = true;
    if (entry->unit != NULL)
        known = value_of_expression(link, entry->unit, entry->expression,
                                    entry->unit->object.entry_place, &address);
    else if (entry->global != NULL)
        known = value_of_global(link, entry->global, &address);
    else if (entry->section != NULL)
        address = (int32_t)entry->section->address;
    if (known && (address < 0 || address > UINT16_MAX))
        report_error(&link->report, entry->location, "the entry address $%X is past $FFFF",
                     (unsigned)address);
    entry->address = (uint16_t)address;
}

void patch_program(Link *link)
{
    for (size_t i = 0; i < link->units.count; i++)
        if (link->units.items[i]->is_linked)
            patch_unit(link, link->units.items[i]);
    find_entry_address(link);
}
