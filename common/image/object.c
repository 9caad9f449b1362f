/* The object itself; its file is in object_write.c and object_read.c. */
#include "common/image/object.h"

#include "common/isa/opcodes.h"

#include <string.h>

void object_free(Object *object)
{
    for (size_t i = 0; i < object->sections.count; i++) {
        ObjectSection *section = &object->sections.items[i];
        buffer_free(&section->bytes);
        ARRAY_FREE(&section->relocations);
        ARRAY_FREE(&section->lines);
    }
    ARRAY_FREE(&object->sections);
    ARRAY_FREE(&object->symbols);
    ARRAY_FREE(&object->assertions);
    ARRAY_FREE(&object->terms);
    source_files_free(&object->files);
    arena_free(&object->names);
    *object = (Object){0};
}

static const char *own_copy(Object *object, const char *text)
{
    return text != NULL ? arena_copy_string(&object->names, text, strlen(text)) : "";
}

uint32_t object_add_section(Object *object, ObjectSection section)
{
    section.name = own_copy(object, section.name);
    ARRAY_PUSH(&object->sections, section);
    return (uint32_t)object->sections.count - 1;
}

uint32_t object_add_symbol(Object *object, ObjectSymbol symbol)
{
    symbol.name = own_copy(object, symbol.name);
    ARRAY_PUSH(&object->symbols, symbol);
    return (uint32_t)object->symbols.count - 1;
}

void object_add_assertion(Object *object, ObjectAssertion assertion)
{
    assertion.message = own_copy(object, assertion.message);
    ARRAY_PUSH(&object->assertions, assertion);
}

ObjectExpression object_add_expression(Object *object, const Term *terms, size_t count)
{
    const ObjectExpression expression = {(uint32_t)object->terms.count, (uint32_t)count};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(&object->terms, terms[i]);
    return expression;
}

uint32_t object_section_size(const ObjectSection *section)
{
    return section->is_bss || section->is_constant ? section->reserved
                                                   : (uint32_t)section->bytes.size;
}

uint32_t field_size(FieldKind field)
{
    static const uint8_t sizes[FIELD_KIND_COUNT] = {
        [FIELD_WORD] = 2,       [FIELD_ADDRESS] = 2,     [FIELD_BYTE] = 1,
        [FIELD_LOW_BYTE] = 1,   [FIELD_OFFSET_8] = 1,    [FIELD_OFFSET_5] = 1,
        [FIELD_RELATIVE_8] = 1, [FIELD_RELATIVE_16] = 2, [FIELD_WORD_SWAPPED] = 2,
        [FIELD_LONG] = 4,
    };
    return sizes[field];
}

void field_store(uint8_t *bytes, FieldKind field, int32_t value)
{
    const uint32_t size = field_size(field);
    uint32_t bits = (uint32_t)value;
    if (field == FIELD_OFFSET_5)
        bits = (bytes[0] & ~(uint32_t)POSTBYTE_OFFSET5_MASK) | (bits & POSTBYTE_OFFSET5_MASK);
    for (uint32_t i = 0; i < size; i++)
        bytes[field == FIELD_WORD_SWAPPED ? i : size - 1 - i] = (uint8_t)(bits >> 8 * i);
}
