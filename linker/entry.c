/*
 * The entry point is the first of: -e, the script's `entry`, an object's `END label`. Without a
 * script, and for a cartridge, it is otherwise guessed.
 */
#include "linker/stages.h"

#include "common/number.h"
#include "linker/values.h"

#include <ctype.h>
#include <string.h>

/* A label need not be exported to be the entry point, if only one object has it. */
static Global *find_label(Link *link, const char *name)
{
    Global *found = NULL;
    for (size_t i = 0; i < link->units.count; i++) {
        Unit *unit = link->units.items[i];
        for (size_t j = 0; unit->is_linked && j < unit->object.symbols.count; j++) {
            const ObjectSymbol *symbol = &unit->object.symbols.items[j];
            if (symbol->kind != OBJECT_SYMBOL_RELATIVE || strcmp(symbol->name, name) != 0)
                continue;
            if (found != NULL)
                return NULL;
            found = arena_allocate(&link->arena, sizeof *found);
            *found = (Global){symbol->name, GLOBAL_EXPORTED, .unit = unit, .symbol = symbol};
        }
    }
    return found;
}

static void choose_named(Link *link, Location name,
                         bool (*parse)(const char *, uint32_t, uint32_t *))
{
    Entry entry = {.exists = true, .location = name, .global = link_find_global(link, name.word)};
    uint32_t address = 0;
    if (entry.global == NULL && !parse(name.word, UINT32_MAX, &address)) {
        entry.global = find_label(link, name.word);
        if (entry.global == NULL)
            value_report_undefined(link, name, "entry symbol", name.word);
    }
    if (address > UINT16_MAX)
        report_error(&link->report, name, "the entry address $%X is past $FFFF", address);
    entry.address = (uint16_t)address;
    link->entry = entry;
}

/* To lwlink the number after -e is hexadecimal, with no prefix: 2A00 can mean nothing else. */
static bool parse_option_number(const char *text, uint32_t most, uint32_t *value)
{
    return number_parse(text, most, value) ||
           (isdigit((unsigned char)text[0]) && script_parse_number(text, most, value));
}

static void choose_from_objects(Link *link)
{
    for (size_t i = 0; i < link->units.count; i++) {
        Unit *unit = link->units.items[i];
        if (!unit->is_linked || unit->object.entry.count == 0)
            continue;
        const Location location = link_locate(unit, unit->object.entry_place, NULL);
        if (link->entry.exists)
            report_warning(&link->report, location,
                           "this entry point is ignored, since %s has one already; choose with -e",
                           link->entry.unit->name);
        else
            link->entry = (Entry){.exists = true,
                                  .unit = unit,
                                  .expression = unit->object.entry,
                                  .location = location};
    }
}

static void pass_over(Link *link, const Global *global, const Section *first)
{
    const ObjectSymbol *symbol = global->symbol;
    if (global->kind == GLOBAL_EXPORTED && symbol->kind == OBJECT_SYMBOL_RELATIVE &&
        (&global->unit->sections[symbol->section] != first || symbol->value != 0))
        report_warning(&link->report, link_locate(global->unit, symbol->place, symbol->name),
                       "with --decb the entry is the first byte, not '%s', unless you write "
                       "'-e %s'",
                       symbol->name, symbol->name);
}

static void guess(Link *link)
{
    static const char *const usual_names[] = {"start", "_start", "__start"};
    Entry entry = {.is_guessed = true, .section = link_first_loaded(link, NULL)};
    const bool has_init = entry.section != NULL && strcmp(entry.section->source->name, "init") == 0;
    for (size_t i = 0; !has_init && entry.global == NULL && i < COUNT_OF(usual_names); i++)
        entry.global = link_find_global(link, usual_names[i]);
    if (link->settings.starts_at_first_byte && entry.global != NULL && entry.section != NULL) {
        pass_over(link, entry.global, entry.section);
        entry.global = NULL;
    }
    entry.exists = entry.global != NULL || entry.section != NULL;
    link->entry = entry;
}

void entry_choose(Link *link)
{
    if (link->settings.entry != NULL)
        choose_named(link, (Location){.word = link->settings.entry}, parse_option_number);
    else if (link->script.entry.word != NULL)
        choose_named(link, link->script.entry, script_parse_number);
    else
        choose_from_objects(link);
    if (!link->entry.exists && (!link->settings.has_script || link->settings.is_cartridge))
        guess(link);
}

static bool is_loaded(const Link *link, uint32_t address)
{
    for (size_t i = 0; i < link->placed.count; i++) {
        const Section *section = link->placed.items[i];
        if (address >= section->address && address - section->address < section->source->bytes.size)
            return true;
    }
    return false;
}

void entry_check(Link *link)
{
    const char *text = link->settings.entry;
    uint32_t hexadecimal;
    if (text != NULL && link->entry.global == NULL && !is_loaded(link, link->entry.address) &&
        script_parse_number(text, UINT16_MAX, &hexadecimal) && is_loaded(link, hexadecimal))
        report_warning(&link->report, (Location){0},
                       "the entry address %s is decimal, $%04X, where nothing is loaded; did you "
                       "mean 0x%s?",
                       text, link->entry.address, text);
}
