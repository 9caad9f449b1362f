/* Addresses. Sections follow each other upwards; `load` says where a run starts, `high` where it
 * ends. */
#include "linker/stages.h"

typedef struct Placer {
    Link *link;
    int64_t cursor;           /* the next address */
    const Rule *fresh_anchor; /* the rule that set the cursor, until a section has used it */
    const Rule *ceiling;      /* a `high` rule that is done, until a section has gone above it */
    bool is_lost;             /* out of the address space, which is reported only once */
    int64_t page_gap;         /* skipped for the direct page, and not yet noted in a section */
    bool has_met_direct;
} Placer;

static bool is_direct(const Section *section)
{
    return (section->group->flags & SECTION_DIRECT) != 0;
}

static int64_t round_down(int64_t address, int64_t multiple)
{
    return address - ((address % multiple) + multiple) % multiple;
}

static int64_t round_up(int64_t address, int64_t multiple)
{
    return round_down(address + multiple - 1, multiple);
}

static void report_outside(Placer *placer, const Section *section, int64_t address)
{
    Report *report = &placer->link->report;
    const uint32_t size = section_size(section);
    placer->is_lost = true;
    if (address < 0)
        report_error(report, link_locate_section(section),
                     "section '%s' would start %lld bytes below $0000", section->source->name,
                     (long long)-address);
    else
        report_error(report, link_locate_section(section),
                     "section '%s' goes past $FFFF by %lld bytes: it has %u bytes from $%04llX",
                     section->source->name, (long long)(address + size - ADDRESS_SPACE_SIZE), size,
                     (unsigned long long)address);
}

static int64_t alignment_of(const Section *section)
{
    return section->source->alignment > 0 ? section->source->alignment : 1;
}

/* An address that a script gives is kept, even against an ALIGN. */
static int64_t next_address(const Placer *placer, const Section *section)
{
    const int64_t aligned = round_up(placer->cursor, alignment_of(section));
    if (placer->fresh_anchor == NULL || !placer->link->settings.has_script)
        return aligned;
    if (aligned != placer->cursor)
        report_warning(&placer->link->report, link_locate_section(section),
                       "section '%s' is loaded at $%04X, not at a multiple of %u, so its ALIGN "
                       "does not align it",
                       section->source->name, (unsigned)placer->cursor,
                       (unsigned)alignment_of(section));
    return placer->cursor;
}

/* A `high` address is usually a limit, and what follows may have been meant to stay under it. */
static void check_ceiling(Placer *placer, const Section *section)
{
    if (placer->ceiling == NULL || section_size(section) == 0)
        return;
    report_warning(&placer->link->report, section->group->rule->location,
                   "section '%s' goes above the 'high' address $%04X; if that is meant, write "
                   "'load %04X'",
                   section->source->name, placer->ceiling->address, section->address);
    placer->ceiling = NULL;
}

static void place_section(Placer *placer, Section *section)
{
    if (section == NULL || section->is_dropped || placer->is_lost)
        return;
    const int64_t size = section_size(section);
    const int64_t address = next_address(placer, section);
    if (address < 0 || address + size > ADDRESS_SPACE_SIZE) {
        report_outside(placer, section, address);
        return;
    }
    if (placer->fresh_anchor == NULL)
        section->gap = (uint32_t)(address - placer->cursor + placer->page_gap);
    section->address = (uint32_t)address;
    section->is_placed = true;
    ARRAY_PUSH(&placer->link->placed, section);
    check_ceiling(placer, section);
    placer->cursor = address + size;
    placer->fresh_anchor = NULL;
    placer->page_gap = 0;
}

/* The most that the direct-page sections can need, wherever they start. */
static int64_t direct_size(const Link *link)
{
    int64_t total = 0;
    for (size_t i = 0; i < link->order.count; i++) {
        const Group *group = link->order.items[i];
        if ((group->flags & SECTION_DIRECT) == 0)
            continue;
        for (size_t j = 0; j < group->members.count; j++) {
            const Section *section = group->members.items[j];
            const uint32_t alignment = section->source->alignment;
            if (!section->is_dropped)
                total += section_size(section) + (alignment > 0 ? alignment - 1 : 0);
        }
        if (group->padding != NULL)
            total += section_size(group->padding);
    }
    return total;
}

/* Moves on to a new page if this one is too short, unless the script gave the address. */
static void enter_direct_page(Placer *placer, const Group *group)
{
    const int64_t boundary = round_up(placer->cursor, PAGE_SIZE_6809);
    const int64_t room = boundary - placer->cursor;
    placer->has_met_direct = true;
    if (placer->fresh_anchor != group->rule && direct_size(placer->link) > room) {
        placer->cursor = boundary;
        placer->page_gap = room;
    }
}

static void measure_group(Group *group, uint32_t empty_at)
{
    uint32_t start = UINT32_MAX;
    uint32_t end = 0;
    for (size_t i = 0; i < group->members.count; i++) {
        const Section *section = group->members.items[i];
        if (section->is_placed && section->address < start)
            start = section->address;
        if (section->is_placed && section->address + section_size(section) > end)
            end = section->address + section_size(section);
    }
    group->start = start <= end ? start : empty_at;
    group->length = start <= end ? end - start : 0;
}

/* NULL if it has none, or no section to put it after. */
static Section *padding_of(const Group *group)
{
    for (size_t i = 0; i < group->members.count; i++)
        if (!group->members.items[i]->is_dropped)
            return group->padding;
    return NULL;
}

static void place_group(Placer *placer, Group *group)
{
    if ((group->flags & SECTION_DIRECT) != 0 && !placer->has_met_direct)
        enter_direct_page(placer, group);
    for (size_t i = 0; i < group->members.count; i++)
        place_section(placer, group->members.items[i]);
    place_section(placer, padding_of(group));
    measure_group(group, (uint32_t)placer->cursor);
    group->is_placed = !placer->is_lost;
}

static void step_back(Placer *placer, const Section *section)
{
    if (section != NULL && !section->is_dropped)
        placer->cursor = round_down(placer->cursor - section_size(section), alignment_of(section));
}

/* Moves down from a `high` address to where those groups of the script's order must start. */
static void make_room(Placer *placer, size_t first, size_t end)
{
    for (size_t i = end; i-- > first;) {
        const Group *group = placer->link->order.items[i];
        if ((group->flags & SECTION_DIRECT) != 0 && !placer->has_met_direct) {
            placer->has_met_direct = true;
            if (placer->cursor != group->rule->address &&
                direct_size(placer->link) > placer->cursor % PAGE_SIZE_6809)
                placer->cursor = round_down(placer->cursor, PAGE_SIZE_6809);
        }
        step_back(placer, padding_of(group));
        for (size_t j = group->members.count; j-- > 0;)
            step_back(placer, group->members.items[j]);
    }
}

static void follow_script(Link *link)
{
    Placer placer = {.link = link};
    size_t next = 0;
    for (size_t i = 0; i < link->script.rules.count; i++) {
        const Rule *rule = &link->script.rules.items[i];
        size_t end = next;
        while (end < link->order.count && link->order.items[end]->rule == rule)
            end++;
        if (rule->anchor != ANCHOR_NONE)
            placer = (Placer){.link = link,
                              .cursor = rule->address,
                              .fresh_anchor = rule,
                              .has_met_direct = placer.has_met_direct};
        if (rule->anchor == ANCHOR_HIGH)
            make_room(&placer, next, end);
        while (next < end)
            place_group(&placer, link->order.items[next++]);
        if (rule->anchor == ANCHOR_HIGH)
            placer.ceiling = rule;
    }
}

/* An empty section with no label can be anywhere, and so needs no rule. */
static void check_left_out(Link *link, Group *group)
{
    for (size_t i = 0; i < group->members.count; i++) {
        Section *section = group->members.items[i];
        if (section->is_dropped)
            continue;
        if (section_size(section) > 0 || section->has_labels) {
            report_error(&link->report, link_locate_section(section),
                         "section '%s' is left out of the script", group->name);
            report_note(&link->report, (Location){0},
                        "add 'section %s' to it, or 'section *' for all that remain", group->name);
            return;
        }
        section->is_placed = true;
    }
    group->is_placed = true;
}

static uint32_t last_address(const Section *section)
{
    return section->address + section_size(section) - 1;
}

static void check_overlaps(Link *link, const Sections *sections)
{
    const Section *highest = NULL;
    for (size_t i = 0; i < sections->count; i++) {
        const Section *section = sections->items[i];
        if (highest != NULL && section->address <= last_address(highest)) {
            report_error(&link->report, link_locate_section(section),
                         "section '%s' at $%04X-$%04X overlaps section '%s' at $%04X-$%04X",
                         section->source->name, section->address, last_address(section),
                         highest->source->name, highest->address, last_address(highest));
            report_note(&link->report, link_locate_section(highest), "section '%s' starts here",
                        highest->source->name);
        }
        if (highest == NULL || last_address(section) > last_address(highest))
            highest = section;
    }
}

static void check_direct_page(Link *link, const Sections *sections)
{
    const Section *first = NULL;
    for (size_t i = 0; i < sections->count; i++) {
        const Section *section = sections->items[i];
        if (!is_direct(section))
            continue;
        if (first == NULL) {
            first = section;
            link->direct_page = (uint8_t)(section->address / PAGE_SIZE_6809);
        }
        if (last_address(section) / PAGE_SIZE_6809 != link->direct_page) {
            report_error(&link->report, link_locate_section(section),
                         "section '%s' at $%04X-$%04X does not fit in the direct page, "
                         "$%02X00-$%02XFF",
                         section->source->name, section->address, last_address(section),
                         link->direct_page, link->direct_page);
            report_note(&link->report, (Location){0},
                        "all direct-page sections must share one page of %d bytes; they need %lld",
                        PAGE_SIZE_6809, (long long)direct_size(link));
            break;
        }
    }
    link->has_direct_page = first != NULL;
}

void placement_assign(Link *link)
{
    follow_script(link);
    for (size_t i = 0; i < link->groups.count; i++)
        if (link->groups.items[i]->rule == NULL)
            check_left_out(link, link->groups.items[i]);
    Sections sections = link_sections_by_address(link);
    if (!link->settings.allows_overlaps)
        check_overlaps(link, &sections);
    check_direct_page(link, &sections);
    ARRAY_FREE(&sections);
}
