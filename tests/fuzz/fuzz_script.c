/* Linker scripts, each applied to two objects with sections of every kind. */
#include "linker/map.h"
#include "linker/script_syntax.h"
#include "linker/stages.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/round_trip.h"

static void add_object(Link *link, const char *exported, const char *imported)
{
    static const ObjectSection sections[] = {
        {.name = "code"},
        {.name = "data", .alignment = 6},
        {.name = "bss", .is_bss = true, .reserved = 300},
        {.name = "page", .is_bss = true, .is_direct = true, .reserved = 100},
    };
    Object object = {0};
    for (size_t i = 0; i < COUNT_OF(sections); i++)
        object_add_section(&object, sections[i]);
    buffer_append_repeated(&object.sections.items[0].bytes, 0, 2);
    buffer_append_repeated(&object.sections.items[1].bytes, 1, 20);
    object_add_symbol(&object, (ObjectSymbol){.name = exported, .is_exported = true});
    const Term term = {
        TERM_SYMBOL,
        object_add_symbol(&object, (ObjectSymbol){.name = imported, .kind = OBJECT_SYMBOL_IMPORT}),
        0};
    const Relocation relocation = {.field = FIELD_ADDRESS,
                                   .expression = object_add_expression(&object, &term, 1)};
    ARRAY_PUSH(&object.sections.items[0].relocations, relocation);
    link_add_unit(link, &object, exported, true);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Link link = {.settings = {.has_script = true,
                              .collects_garbage = size % 2 == 0,
                              .is_cartridge = size % 5 == 0}};
    Buffer text = {0};
    add_object(&link, "start", "other");
    add_object(&link, "other", "start");
    if (script_parse(&link.script, data, size, "-", &link.report) && stages_run(&link)) {
        map_write(&link, &text);
        check_round_trips(&link.image);
    }
    report_format(&link.report, "ld6809", true, &text);
    buffer_free(&text);
    link_free(&link);
    return 0;
}
