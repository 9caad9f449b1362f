#include "linker/mo5_layout.h"

#include "linker/script_syntax.h"

#include <string.h>

enum { PROGRAM_START = 0x2800 }; /* the lowest page that BASIC's CLEAR can set aside */

static bool is_given_an_address(const Link *link, const char *section)
{
    for (size_t i = 0; i < link->settings.addresses.count; i++)
        if (strcmp(link->settings.addresses.items[i].name, section) == 0)
            return true;
    return false;
}

void mo5_layout_write_script(Link *link)
{
    Buffer text = {0};
    buffer_printf(&text,
                  "define basesympat s_%%s\n"
                  "define lensympat l_%%s\n"
                  "section init load %X\n"
                  "section code\n",
                  link->settings.is_cartridge ? CARTRIDGE_START : PROGRAM_START);
    buffer_append_string(&text, "section *,!bss,!direct\n");
    if (link->settings.is_cartridge)
        buffer_printf(&text, "section *,direct load %X\n", MONITOR_PAGE_END);
    else
        buffer_append_string(&text, "section *,direct\n");
    buffer_append_string(&text, "section *,bss\n");
    /* This places nothing, but gives s_bss and l_bss to a program that has no such section. */
    if (!is_given_an_address(link, "bss"))
        buffer_append_string(&text, "section bss\n");
    script_parse(&link->script, text.data, text.size, "<default layout>", &link->report);
    buffer_free(&text);
}

static bool check_loadable(Link *link, const Section *section)
{
    const uint32_t end = section->address + section_size(section);
    const bool is_bss = section->source->is_bss;
    if (end <= BASIC_STACK_MARGIN)
        return true;
    if (is_bss && end <= RAM_END) {
        report_warning(&link->report, link_locate_section(section),
                       "section '%s' ends at $%04X, and BASIC's stack is above $%04X: the program "
                       "needs a stack of its own, and cannot return",
                       section->source->name, end - 1, BASIC_STACK_MARGIN - 1);
        return true;
    }
    const uint32_t limit = is_bss ? RAM_END : BASIC_STACK_MARGIN;
    report_error(&link->report, link_locate_section(section),
                 "the program is too large: section '%s' ends at $%04X, %u bytes past $%04X, %s",
                 section->source->name, end - 1, end - limit, limit - 1,
                 is_bss ? "the end of the MO5's RAM" : "the highest that LOADM can safely load");
    report_note(&link->report, (Location){0},
                "the default layout starts at $%04X; a script (-T) can give any other",
                PROGRAM_START);
    return false;
}

static bool check_in_cartridge(Link *link, const Section *section)
{
    const char *name = section->source->name;
    const uint32_t start = section->address;
    const uint32_t end = start + section_size(section);
    /* With a script, a program may bring its own vector. */
    const uint32_t limit = link->settings.has_script ? CARTRIDGE_END : CARTRIDGE_VECTOR;
    const Location location = link_locate_section(section);
    if (section->source->is_bss && end > RAM_END)
        report_error(&link->report, location,
                     "bss section '%s' at $%04X-$%04X is not in RAM, which ends at $%04X", name,
                     start, end - 1, RAM_END - 1);
    else if (!section->source->is_bss && start < CARTRIDGE_START)
        report_error(&link->report, location,
                     "section '%s' at $%04X-$%04X has bytes outside the cartridge, $%04X-$%04X; "
                     "only bss sections can be in RAM",
                     name, start, end - 1, CARTRIDGE_START, CARTRIDGE_END - 1);
    else if (!section->source->is_bss && end > limit)
        report_error(&link->report, location,
                     "the program is too large for a 16 KB cartridge: section '%s' ends at $%04X, "
                     "%u bytes past $%04X",
                     name, end - 1, end - limit, limit - 1);
    else
        return true;
    return false;
}

static bool has_default_layout(const Link *link)
{
    return !link->settings.has_script && link->settings.addresses.count == 0;
}

void mo5_layout_check(Link *link)
{
    if (!link->settings.is_cartridge && !has_default_layout(link))
        return;
    /* From the top down, so that the one error says how much is too much in all. */
    Sections sections = link_sections_by_address(link);
    for (size_t i = sections.count; i-- > 0;)
        if (!(link->settings.is_cartridge ? check_in_cartridge : check_loadable)(link,
                                                                                 sections.items[i]))
            break;
    ARRAY_FREE(&sections);
}

void mo5_layout_add_start_vector(Link *link)
{
    Image *image = &link->image;
    Buffer vector = {0};
    uint32_t start;
    uint32_t end;
    if (!image_extent(image, &start, &end)) {
        report_error(&link->report, (Location){0}, "the cartridge has nothing in it");
    } else if (end <= CARTRIDGE_VECTOR) {
        buffer_append_be16(&vector, image->entry);
        image_start_section(image, "start_vector");
        image_emit(image, CARTRIDGE_VECTOR, vector.data, vector.size);
    } else {
        image_flatten(image, CARTRIDGE_VECTOR, CARTRIDGE_END, 0, &vector);
        const uint16_t target = read_be16(vector.data);
        if (end < CARTRIDGE_END || (!link->entry.is_guessed && target != image->entry))
            report_error(&link->report, link->entry.location,
                         "the program has bytes at $%04X, where a cartridge's start vector goes, "
                         "and they are not the entry address, $%04X",
                         CARTRIDGE_VECTOR, image->entry);
        image->entry = target;
    }
    buffer_free(&vector);
}

const MemoryArea *mo5_layout_areas(const Link *link)
{
    static const MemoryArea program[] = {{"RAM", PROGRAM_START, BASIC_STACK_MARGIN}, {0}};
    static const MemoryArea cartridge[] = {
        {"RAM", MONITOR_PAGE_END, RAM_END}, {"cartridge", CARTRIDGE_START, CARTRIDGE_VECTOR}, {0}};
    static const MemoryArea machine[] = {
        {"screen", 0, SCREEN_END},
        {"RAM", USER_RAM_START, BASIC_STACK_MARGIN},
        {"cartridge", CARTRIDGE_START, CARTRIDGE_END},
        {"monitor", CARTRIDGE_END, ADDRESS_SPACE_SIZE},
        {0},
    };
    return link->settings.is_cartridge ? cartridge : has_default_layout(link) ? program : machine;
}
