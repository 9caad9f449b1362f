#include "linker/stages.h"

#include "linker/mo5_layout.h"

bool stages_run(Link *link)
{
    const LinkSettings *settings = &link->settings;
    if (!settings->has_script)
        mo5_layout_write_script(link);
    for (size_t i = 0; i < settings->addresses.count; i++)
        script_set_address(&link->script, settings->addresses.items[i].name,
                           settings->addresses.items[i].value);

    symbols_resolve(link);
    groups_gather(link);
    symbols_describe_layout(link);
    entry_choose(link);
    if (settings->collects_garbage)
        garbage_collect(link);
    placement_assign(link);
    mo5_layout_check(link);
    patch_program(link);
    if (link->report.errors > 0)
        return false;

    entry_check(link);
    program_build(link);
    if (settings->is_cartridge)
        mo5_layout_add_start_vector(link);
    return link->report.errors == 0;
}
