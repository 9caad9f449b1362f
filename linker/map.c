/* The `Section:` and `Symbol:` lines have the shape of lwlink's, since scripts read those. */
#include "linker/map.h"

#include "common/text.h"
#include "linker/mo5_layout.h"
#include "linker/values.h"

#include <string.h>

typedef struct MapSymbol {
    const char *name;
    const char *origin;
    int32_t value;
} MapSymbol;

typedef ARRAY(MapSymbol) MapSymbols;

/* Names come from files, and the map may go to a terminal. */
PRINTF_LIKE(2, 3) static void add_line(Buffer *text, const char *format, ...)
{
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    text_append_escaped(text, line.data, line.size);
    buffer_append_byte(text, '\n');
    buffer_free(&line);
}

static void end_part(Buffer *text, size_t size_before)
{
    if (text->size > size_before)
        buffer_append_byte(text, '\n');
}

/* `sections` are by address, and may overlap. */
static uint32_t bytes_used(const Sections *sections, const MemoryArea *area)
{
    uint32_t used = 0;
    uint32_t reached = area->start;
    for (size_t i = 0; i < sections->count; i++) {
        const Section *section = sections->items[i];
        const uint32_t start = section->address > reached ? section->address : reached;
        uint32_t end = section->address + section_size(section);
        end = end < area->end ? end : area->end;
        if (end > start) {
            used += end - start;
            reached = end;
        }
    }
    return used;
}

void map_write_usage(const Link *link, Buffer *text)
{
    Sections sections = link_sections_by_address(link);
    for (const MemoryArea *area = mo5_layout_areas(link); area->name != NULL; area++) {
        const uint32_t used = bytes_used(&sections, area);
        if (used > 0)
            add_line(text, "Memory: %s $%04X-$%04X: %u bytes used, %u free", area->name,
                     area->start, area->end - 1, used, area->end - area->start - used);
    }
    ARRAY_FREE(&sections);
}

static void write_range(Buffer *text, uint32_t start, uint32_t end, const char *name,
                        unsigned flags)
{
    static const char *const kinds[] = {
        [0] = "",
        [SECTION_BSS] = " (bss)",
        [SECTION_DIRECT] = " (direct page)",
        [SECTION_BSS | SECTION_DIRECT] = " (bss, direct page)",
    };
    add_line(text, "$%04X-$%04X  %5u  %s%s", start, end - 1, end - start, name, kinds[flags]);
}

/* The end of the area that holds the byte before `address`, or `address` itself. */
static uint32_t end_of_area(const Link *link, uint32_t address)
{
    for (const MemoryArea *area = mo5_layout_areas(link); area->name != NULL; area++)
        if (address > area->start && address <= area->end)
            return area->end;
    return address;
}

static void write_free_range(const Link *link, Buffer *text, uint32_t start, uint32_t next_used)
{
    uint32_t end = end_of_area(link, start);
    end = end < next_used ? end : next_used;
    if (end > start)
        write_range(text, start, end, "(free)", 0);
}

static void write_layout(const Link *link, Buffer *text)
{
    Sections sections = link_sections_by_address(link);
    uint32_t reached = 0;
    add_line(text, "Addresses    Bytes  Section");
    for (size_t i = 0; i < sections.count;) {
        const Section *first = sections.items[i];
        uint32_t end = first->address;
        for (; i < sections.count && sections.items[i]->group == first->group; i++)
            end = sections.items[i]->address + section_size(sections.items[i]);
        write_free_range(link, text, reached, first->address);
        write_range(text, first->address, end, first->group->name, first->group->flags);
        reached = end > reached ? end : reached;
    }
    write_free_range(link, text, reached, ADDRESS_SPACE_SIZE);
    ARRAY_FREE(&sections);
}

static void write_summary(const Link *link, Buffer *text)
{
    map_write_usage(link, text);
    if (link->image.has_entry)
        add_line(text, "Entry: $%04X", link->image.entry);
    if (link->has_direct_page)
        add_line(text, "Direct page: $%02X", link->direct_page);
    if (link->script.stack_size > 0)
        add_line(text, "Stack: %u bytes", link->script.stack_size);
}

static void write_sections(const Link *link, Buffer *text)
{
    for (size_t i = 0; i < link->placed.count; i++) {
        const Section *section = link->placed.items[i];
        add_line(text, "Section: %s (%s) load at %04X, length %04X", section->source->name,
                 section->unit->name, section->address, section_size(section));
    }
}

static void write_members(const Link *link, Buffer *text)
{
    for (size_t i = 0; i < link->units.count; i++) {
        const Unit *unit = link->units.items[i];
        if (unit->needed_for != NULL)
            add_line(text, "Member: %s, for %s", unit->name, unit->needed_for);
    }
}

void map_write_dropped(const Link *link, Buffer *text)
{
    for (size_t i = 0; i < link->groups.count; i++) {
        const Sections *members = &link->groups.items[i]->members;
        for (size_t j = 0; j < members->count; j++) {
            const Section *section = members->items[j];
            if (section->is_dropped)
                add_line(text, "Dropped: %s (%s), %u bytes", section->source->name,
                         section->unit->name, section_size(section));
        }
    }
}

static MapSymbols list_symbols(const Link *link)
{
    MapSymbols symbols = {0};
    int32_t value;
    for (size_t i = 0; i < link->units.count; i++) {
        const Unit *unit = link->units.items[i];
        for (size_t j = 0; unit->is_linked && j < unit->object.symbols.count; j++) {
            const ObjectSymbol *symbol = &unit->object.symbols.items[j];
            if (value_of_symbol(unit, symbol, &value))
                ARRAY_PUSH(&symbols, (MapSymbol){symbol->name, unit->name, value});
        }
    }
    for (size_t i = 0; i < link->globals.count; i++) {
        const Global *global = link->globals.items[i];
        if (global->kind != GLOBAL_EXPORTED && global->is_used &&
            value_of_global(link, global, &value))
            ARRAY_PUSH(&symbols, (MapSymbol){global->name, "<linker>", value});
    }
    return symbols;
}

static int compare_symbols(const void *left, const void *right)
{
    const MapSymbol *a = left;
    const MapSymbol *b = right;
    int order = strcmp(a->name, b->name);
    if (order == 0)
        order = strcmp(a->origin, b->origin);
    return order != 0 ? order : (a->value > b->value) - (a->value < b->value);
}

static void write_symbols(const Link *link, Buffer *text)
{
    MapSymbols symbols = list_symbols(link);
    if (symbols.count > 0)
        qsort(symbols.items, symbols.count, sizeof(MapSymbol), compare_symbols);
    for (size_t i = 0; i < symbols.count; i++)
        add_line(text, "Symbol: %s (%s) = %04X", symbols.items[i].name, symbols.items[i].origin,
                 (unsigned)symbols.items[i].value);
    ARRAY_FREE(&symbols);
}

void map_write(const Link *link, Buffer *text)
{
    static void (*const parts[])(const Link *, Buffer *) = {
        write_summary, write_layout, write_sections, write_members, map_write_dropped,
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const size_t size_before = text->size;
        parts[i](link, text);
        end_part(text, size_before);
    }
    write_symbols(link, text);
}
