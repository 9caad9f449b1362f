#include "as6809/output/walk.h"

#include "as6809/evaluate.h"

bool walk_next(Walk *walk)
{
    Program *program = &walk->assembly->program;
    if (walk->item != NULL) {
        walk->load_address += walk->item->size;
        walk->emitted += item_emits(walk->item) ? walk->item->size : 0;
    }
    walk->item = walk->next < program->items.count ? &program->items.items[walk->next++] : NULL;
    const Item *item = walk->item;
    if (item == NULL)
        return false;
    walk->bytes = walk->assembly->code.bytes.data + walk->emitted;
    if (item->kind == ITEM_ORIGIN)
        walk->load_address = (uint32_t)program->anchors.items[item->index].address.number;
    else if (item->kind == ITEM_PUT)
        walk->load_address = (uint32_t)evaluate(program, item->operand).number;
    else if (item->kind == ITEM_SECTION)
        walk->section = item->index;
    return true;
}

static void reverse_from(SourceLines *lines, size_t first)
{
    for (size_t end = lines->count; first + 1 < end; first++, end--) {
        const SourceLine line = lines->items[first];
        lines->items[first] = lines->items[end - 1];
        lines->items[end - 1] = line;
    }
}

/* The first bytes of an expansion also belong to the calls that led to it, the outermost first. */
void walk_add_lines(Walk *walk, uint32_t address, SourceLines *lines)
{
    const Lines *source = &walk->assembly->lines;
    const Item *item = walk->item;
    const LineId line = item_line(item);
    if (line == walk->last_listed) {
        lines->items[lines->count - 1].size += item->size;
        return;
    }
    const size_t first = lines->count;
    ARRAY_PUSH(lines, (SourceLine){address, item->size, lines_place(source, line), item->is_code});
    for (const Origin *origin = lines_origin(source, line); origin->parent > walk->last_listed;
         origin = lines_origin(source, origin->parent))
        if (origin->kind == ORIGIN_MACRO)
            ARRAY_PUSH(lines, (SourceLine){address, 0, lines_place(source, origin->parent),
                                           item->is_code});
    reverse_from(lines, first);
    walk->last_listed = line;
}

void walk_copy_files(const Assembly *assembly, SourceFiles *files)
{
    for (size_t i = 0; i < assembly->lines.files.names.count; i++)
        source_files_add(files, assembly->lines.files.names.items[i]);
    if (assembly->settings->wants_lines)
        source_files_set_current_folder(files);
}
