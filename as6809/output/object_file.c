/* A relocatable object for ld6809. */
#include "as6809/bounds.h"
#include "as6809/evaluate.h"
#include "as6809/output/link_terms.h"
#include "as6809/output/outputs.h"
#include "as6809/output/walk.h"

typedef struct Builder {
    Assembly *assembly;
    Program *program;
    Report *report;
    Object object;
    uint32_t *object_symbols; /* by SymbolId */
    Terms terms;
    size_t next_fixup;
} Builder;

static SourcePlace place_of(const Builder *builder, Span span)
{
    return lines_place(&builder->assembly->lines, span.line);
}

static void add_sections(Builder *builder)
{
    for (size_t i = NO_SECTION + 1; i < builder->program->sections.count; i++) {
        const Section *section = &builder->program->sections.items[i];
        object_add_section(&builder->object,
                           (ObjectSection){.name = section->name,
                                           .is_bss = section->is_bss && !section->is_constant,
                                           .is_constant = section->is_constant,
                                           .is_direct = section->is_direct,
                                           .is_kept = section->is_kept,
                                           .place = place_of(builder, section->span)});
    }
}

static void add_symbol(Builder *builder, SymbolId id)
{
    const Value value = evaluate_symbol(builder->program, id);
    const Symbol *symbol = program_symbol(builder->program, id);
    const bool is_import = symbol->kind == SYMBOL_IMPORT && value.base == id;
    if (!is_import && !value_is_address(value)) {
        if (symbol->is_exported && !symbol->is_export_optional)
            report_error(
                builder->report, symbol->definition.span,
                "'%.*s' cannot be exported: it is neither a number nor a place in a section",
                SHOWN(symbol_name(symbol)));
        return;
    }
    char *name = string_copy_length(symbol->name, symbol->length);
    ObjectSymbol entry = {.name = name,
                          .kind = is_import ? OBJECT_SYMBOL_IMPORT : OBJECT_SYMBOL_ABSOLUTE,
                          .is_exported = symbol->is_exported && !is_import,
                          .value = value.number,
                          .place = place_of(builder, symbol->definition.span)};
    if (value.kind == BASE_SECTION) {
        entry.kind = OBJECT_SYMBOL_RELATIVE;
        entry.section = value.base - 1;
    }
    builder->object_symbols[id] = object_add_symbol(&builder->object, entry);
    free(name);
}

static ObjectExpression add_expression(Builder *builder, Expression expression)
{
    if (link_terms(builder->program, expression, builder->object_symbols, &builder->terms))
        return object_add_expression(&builder->object, builder->terms.items, builder->terms.count);
    report_error(builder->report, expression.span,
                 "this expression is too large to leave to the linker: it has over %d terms",
                 LIMIT_LINK_TERMS);
    return (ObjectExpression){0};
}

/* The linker counts a distance from where the bytes load; after PHASE or ORG they run elsewhere. */
static Fixup count_from_run_address(const Builder *builder, Fixup fixup, const Item *item,
                                    Value loaded_at)
{
    Program *program = builder->program;
    Nodes *nodes = &program->nodes;
    if ((fixup.field != FIELD_RELATIVE_8 && fixup.field != FIELD_RELATIVE_16) ||
        value_equals(program_address(program, item->place), loaded_at))
        return fixup;
    const size_t first = nodes->count;
    for (uint32_t i = 0; i < fixup.expression.count; i++) {
        const Node node = nodes->items[fixup.expression.first + i];
        ARRAY_PUSH(nodes, node);
    }
    program_push_place(program, item->place);
    nodes_apply(nodes, TERM_ADD, (int32_t)item->size);
    nodes_push_operator(nodes, TERM_SUBTRACT, fixup.expression.span);
    fixup.expression = nodes_since(nodes, first, fixup.expression.span);
    fixup.field = fixup.field == FIELD_RELATIVE_8 ? FIELD_OFFSET_8 : FIELD_WORD;
    return fixup;
}

static void add_relocation(Builder *builder, ObjectSection *section, uint32_t offset,
                           FieldKind field, Expression expression)
{
    const Relocation relocation = {offset, field, add_expression(builder, expression),
                                   place_of(builder, expression.span)};
    ARRAY_PUSH(&section->relocations, relocation);
}

static void add_bytes(Builder *builder, ObjectSection *section, Walk *walk)
{
    const Code *code = &builder->assembly->code;
    const uint32_t start = (uint32_t)section->bytes.size;
    buffer_append(&section->bytes, walk->bytes, walk->item->size);
    for (; builder->next_fixup < code->fixups.count; builder->next_fixup++) {
        Fixup fixup = code->fixups.items[builder->next_fixup];
        if (fixup.item != walk->next - 1)
            break;
        fixup = count_from_run_address(
            builder, fixup, walk->item,
            value_plus(value_base(BASE_SECTION, walk->section), (int32_t)start));
        add_relocation(builder, section, start + fixup.offset, fixup.field, fixup.expression);
    }
    if (builder->assembly->settings->wants_lines)
        walk_add_lines(walk, start, &section->lines);
}

static uint32_t greatest_common_divisor(uint32_t a, uint32_t b)
{
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

/* The padding is counted from the section's start, so that start must suit every ALIGN in it. */
static void align_section(const Builder *builder, ObjectSection *section, const Item *item)
{
    const uint32_t wanted = (uint32_t)evaluate(builder->program, item->operand).number;
    const uint32_t step = section->alignment > 0 ? section->alignment : 1;
    if (program_address(builder->program, item->place).kind != BASE_SECTION || wanted == 0)
        return;
    const uint64_t both = (uint64_t)step / greatest_common_divisor(step, wanted) * wanted;
    if (both <= OBJECT_SECTION_SIZE_LIMIT)
        section->alignment = (uint32_t)both;
    else
        report_error(builder->report, item->operand.span,
                     "no address but 0 suits this alignment and the others in its section");
}

static void add_to_section(Builder *builder, Walk *walk)
{
    const Item *item = walk->item;
    ObjectSection *section = &builder->object.sections.items[walk->section - 1];
    const bool did_fit = object_section_size(section) <= OBJECT_SECTION_SIZE_LIMIT;
    if (item->kind == ITEM_DEPENDENCY)
        add_relocation(builder, section, 0, FIELD_NONE, item->operand);
    else if (item_emits(item))
        add_bytes(builder, section, walk);
    else if (section->is_bss || section->is_constant)
        section->reserved += item->size;
    else
        buffer_append_repeated(&section->bytes, 0, item->size);

    if (item->kind == ITEM_ALIGN)
        align_section(builder, section, item);
    if (did_fit && object_section_size(section) > OBJECT_SECTION_SIZE_LIMIT)
        report_error(builder->report, item->operand.span, "section '%s' grows past 64 KB here",
                     section->name);
}

static void add_assertion(Builder *builder, const Item *item)
{
    if (value_is_for_linker(evaluate(builder->program, item->operand)))
        object_add_assertion(
            &builder->object,
            (ObjectAssertion){add_expression(builder, item->operand),
                              (const char *)builder->program->bytes.data + item->index,
                              place_of(builder, item->operand.span)});
}

void write_object(Assembly *assembly, Buffer *file)
{
    Program *program = &assembly->program;
    Builder builder = {.assembly = assembly, .program = program, .report = &assembly->report};
    builder.object_symbols = memory_allocate(program->symbols.all.count, sizeof(uint32_t));
    walk_copy_files(assembly, &builder.object.files);
    add_sections(&builder);
    for (SymbolId id = 0; id < program->symbols.all.count; id++)
        if (program_symbol(program, id)->name != NULL)
            add_symbol(&builder, id);
    for (Walk walk = {.assembly = assembly}; walk_next(&walk) && !builder.report->is_stopped;) {
        if (walk.item->kind == ITEM_ASSERT)
            add_assertion(&builder, walk.item);
        else if (walk.section != NO_SECTION)
            add_to_section(&builder, &walk);
    }
    if (program->entry.count > 0) {
        builder.object.entry = add_expression(&builder, program->entry);
        builder.object.entry_place = place_of(&builder, program->entry.span);
    }

    Error error;
    if (builder.report->errors == 0 && !object_write(&builder.object, file, &error))
        report_error(builder.report, (Span){0}, "%s", error.message);
    object_free(&builder.object);
    free(builder.object_symbols);
    ARRAY_FREE(&builder.terms);
}
