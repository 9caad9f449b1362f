/* The image: bytes in the script's order, with the symbols and lines of what was kept. */
#include "linker/stages.h"

#include "linker/values.h"

#include <string.h>

static void add_sections(Link *link)
{
    Image *image = &link->image;
    bool follows_bytes = false;
    for (size_t i = 0; i < link->placed.count; i++) {
        const Section *section = link->placed.items[i];
        const ObjectSection *source = section->source;
        /* As ALIGN does, so that raw output keeps its addresses and a BIN block goes on. */
        if (section->gap > 0 && follows_bytes && !source->is_bss) {
            uint8_t *zeros = memory_allocate(section->gap, 1);
            image_emit(image, section->address - section->gap, zeros, section->gap);
            free(zeros);
        }
        image_start_section(image, source->name);
        image_emit(image, section->address, source->bytes.data, source->bytes.size);
        image_reserve(image, section->address, source->reserved);
        if (section_size(section) > 0)
            follows_bytes = !source->is_bss;
    }
}

static void add_unit_symbols(Link *link, const Unit *unit)
{
    for (size_t i = 0; i < unit->object.symbols.count; i++) {
        const ObjectSymbol *source = &unit->object.symbols.items[i];
        ImageSymbol symbol = {
            .name = source->name,
            .kind =
                source->kind == OBJECT_SYMBOL_RELATIVE ? IMAGE_SYMBOL_LABEL : IMAGE_SYMBOL_CONSTANT,
            .is_global =
                source->is_exported && link_find_global(link, source->name)->symbol == source,
        };
        if (value_of_symbol(unit, source, &symbol.value))
            image_add_symbol(&link->image, symbol);
    }
}

static void add_linker_symbols(Link *link)
{
    for (size_t i = 0; i < link->globals.count; i++) {
        const Global *global = link->globals.items[i];
        ImageSymbol symbol = {global->name, 0, IMAGE_SYMBOL_CONSTANT, true};
        if (global->kind != GLOBAL_EXPORTED && global->is_used &&
            value_of_global(link, global, &symbol.value))
            image_add_symbol(&link->image, symbol);
    }
}

/* The image has one folder; the sources of an object made elsewhere get their full paths. */
static uint32_t add_file(SourceFiles *to, const SourceFiles *from, uint32_t file)
{
    if (to->folder == NULL && to->names.count == 0 && from->folder != NULL)
        to->folder = string_copy(from->folder);
    if (from->folder == NULL || (to->folder != NULL && strcmp(to->folder, from->folder) == 0))
        return source_files_add(to, from->names.items[file]);
    char *path = source_files_path(from, file);
    const uint32_t index = source_files_add(to, path);
    free(path);
    return index;
}

static void add_unit_lines(Image *image, const Unit *unit)
{
    const SourceFiles *files = &unit->object.files;
    uint32_t *numbers = memory_allocate(files->names.count, sizeof *numbers); /* from 1 */
    for (size_t i = 0; i < unit->object.sections.count; i++) {
        const Section *section = &unit->sections[i];
        const bool in_memory = section->is_placed && !section->source->is_constant;
        for (size_t j = 0; in_memory && j < section->source->lines.count; j++) {
            SourceLine line = section->source->lines.items[j];
            uint32_t *number = &numbers[line.place.file];
            if (*number == 0)
                *number = add_file(&image->files, files, line.place.file) + 1;
            line.place.file = *number - 1;
            line.address += section->address;
            ARRAY_PUSH(&image->lines, line);
        }
    }
    free(numbers);
}

void program_build(Link *link)
{
    add_sections(link);
    if (link->image.segments.count == 0 && !link->settings.is_cartridge)
        report_warning(&link->report, (Location){0}, "the program has no bytes to load");
    for (size_t i = 0; i < link->units.count; i++) {
        if (link->units.items[i]->is_linked) {
            add_unit_symbols(link, link->units.items[i]);
            add_unit_lines(&link->image, link->units.items[i]);
        }
    }
    add_linker_symbols(link);
    link->image.entry = link->entry.address;
    link->image.has_entry = link->entry.exists;
}
