/* A program that is assembled whole, in any of the image formats. */
#include "as6809/evaluate.h"
#include "as6809/output/outputs.h"
#include "as6809/output/walk.h"

#include <inttypes.h>

/* Finds bytes that land on others, or outside memory. One warning serves a whole ORG. */
typedef struct Occupancy {
    LineId *owners; /* by address */
    bool told_of_overlap;
    bool told_of_range;
} Occupancy;

static void check_range(Occupancy *occupancy, const Walk *walk)
{
    /* A raw file has no addresses, and may well be several banks long. */
    if (occupancy->told_of_range || walk->assembly->settings->format == IMAGE_FORMAT_RAW ||
        (uint64_t)walk->load_address + walk->item->size <= ADDRESS_SPACE_SIZE)
        return;
    occupancy->told_of_range = true;
    report_warning(&walk->assembly->report, WARNING_ADDRESS_RANGE,
                   lines_span(&walk->assembly->lines, item_line(walk->item)),
                   "these bytes go past $FFFF, the end of memory");
}

static void check_overlap(Occupancy *occupancy, const Walk *walk)
{
    Assembly *assembly = walk->assembly;
    const LineId line = item_line(walk->item);
    const uint32_t start = walk->load_address;
    for (uint32_t at = start; at < ADDRESS_SPACE_SIZE && at - start < walk->item->size; at++) {
        const LineId owner = occupancy->owners[at];
        occupancy->owners[at] = line;
        if (owner == NO_LINE || occupancy->told_of_overlap)
            continue;
        occupancy->told_of_overlap = true;
        report_warning(&assembly->report, WARNING_OVERLAP, lines_span(&assembly->lines, line),
                       "these bytes overlap earlier ones at $%04" PRIX32, at);
        report_note(&assembly->report, lines_span(&assembly->lines, owner),
                    "the earlier bytes come from here");
    }
}

static void add_items(Assembly *assembly, Image *image)
{
    Occupancy occupancy = {.owners = memory_allocate(ADDRESS_SPACE_SIZE, sizeof(LineId))};
    for (Walk walk = {.assembly = assembly}; walk_next(&walk);) {
        const Item *item = walk.item;
        if (item->kind == ITEM_ORIGIN || item->kind == ITEM_PUT) {
            occupancy = (Occupancy){.owners = occupancy.owners};
            image_note_origin(image);
        } else if (item_emits(item)) {
            check_range(&occupancy, &walk);
            check_overlap(&occupancy, &walk);
            image_emit(image, walk.load_address, walk.bytes, item->size);
            if (assembly->settings->wants_lines && walk.load_address < ADDRESS_SPACE_SIZE)
                walk_add_lines(&walk, walk.load_address, &image->lines);
        } else if (item->size > 0 && !assembly->program.sections.items[walk.section].is_constant) {
            image_reserve(image, walk.load_address, item->size);
        }
    }
    free(occupancy.owners);
}

static void add_symbols(Program *program, Image *image)
{
    for (SymbolId id = 0; id < program->symbols.all.count; id++) {
        const Symbol *symbol = program_symbol(program, id);
        const Value value = evaluate_symbol(program, id);
        if (symbol->name == NULL || !value_is_number(value))
            continue;
        char *name = string_copy_length(symbol->name, symbol->length);
        image_add_symbol(image, (ImageSymbol){name, value.number,
                                              symbol->kind == SYMBOL_LABEL ? IMAGE_SYMBOL_LABEL
                                                                           : IMAGE_SYMBOL_CONSTANT,
                                              symbol->scope == GLOBAL_SCOPE});
        free(name);
    }
}

void write_program(Assembly *assembly, Buffer *file)
{
    Program *program = &assembly->program;
    Image image = {.has_entry = program->entry.count > 0};
    if (image.has_entry)
        image.entry = (uint16_t)evaluate(program, program->entry).number;
    add_items(assembly, &image);
    if (assembly->settings->format == IMAGE_FORMAT_ELF) {
        add_symbols(program, &image);
        walk_copy_files(assembly, &image.files);
    }
    image_write(&image, assembly->settings->format, file);
    image_free(&image);
}
