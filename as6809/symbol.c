#include "as6809/symbol.h"

enum { FIRST_SLOT_COUNT = 1024, ASCII_CASE_BIT = 0x20 };

void symbols_init(Symbols *symbols)
{
    *symbols = (Symbols){.slot_count = FIRST_SLOT_COUNT};
    symbols->slots = memory_allocate(symbols->slot_count, sizeof *symbols->slots);
    symbols_add_nameless(symbols); /* NO_SYMBOL */
}

void symbols_free(Symbols *symbols)
{
    ARRAY_FREE(&symbols->all);
    free(symbols->slots);
}

/*
 * Blind to case, because a pragma can make some symbols so in the middle of a source. The last
 * character is only added: the numbered names of generated code then share cache lines.
 */
static uint32_t hash_symbol(Slice name, uint32_t scope)
{
    uint32_t hash = scope;
    uint32_t last = 0;
    for (size_t i = 0; i < name.length; i++) {
        hash = ((hash << 7 | hash >> 25) + last) * 0x9E3779B1U;
        last = (uint8_t)name.start[i] | ASCII_CASE_BIT;
    }
    return (hash ^ hash >> 15) + last;
}

/* The slot of the symbol, or the free one where it belongs. The exact spelling wins. */
static SymbolSlot *probe(const Symbols *symbols, Slice name, uint32_t scope, uint32_t hash,
                         bool ignore_case)
{
    SymbolSlot *other_case = NULL;
    for (size_t i = hash;; i++) {
        SymbolSlot *slot = &symbols->slots[i & (symbols->slot_count - 1)];
        if (slot->id == NO_SYMBOL)
            return other_case != NULL ? other_case : slot;
        if (slot->hash != hash)
            continue;
        const Symbol *symbol = &symbols->all.items[slot->id];
        if (symbol->scope != scope || symbol->length != name.length)
            continue;
        if (memcmp(symbol->name, name.start, name.length) == 0)
            return slot;
        if ((ignore_case || symbol->ignores_case) &&
            strncasecmp(symbol->name, name.start, name.length) == 0)
            other_case = slot;
    }
}

static void grow(Symbols *symbols)
{
    const size_t count = symbols->slot_count * 2;
    SymbolSlot *slots = memory_allocate(count, sizeof *slots);
    for (size_t old = 0; old < symbols->slot_count; old++) {
        const SymbolSlot slot = symbols->slots[old];
        if (slot.id == NO_SYMBOL)
            continue;
        size_t i = slot.hash & (count - 1);
        while (slots[i].id != NO_SYMBOL)
            i = (i + 1) & (count - 1);
        slots[i] = slot;
    }
    free(symbols->slots);
    symbols->slots = slots;
    symbols->slot_count = count;
}

SymbolId symbols_find(const Symbols *symbols, Slice name, uint32_t scope, bool ignore_case)
{
    return probe(symbols, name, scope, hash_symbol(name, scope), ignore_case)->id;
}

SymbolId symbols_enter(Symbols *symbols, Slice name, uint32_t scope, bool ignore_case)
{
    while (symbols->all.count >= symbols->slot_count / 4 * 3)
        grow(symbols);
    const uint32_t hash = hash_symbol(name, scope);
    SymbolSlot *slot = probe(symbols, name, scope, hash, ignore_case);
    if (slot->id == NO_SYMBOL) {
        *slot = (SymbolSlot){hash, symbols_add_nameless(symbols)};
        Symbol *symbol = &symbols->all.items[slot->id];
        symbol->name = name.start;
        symbol->length = (uint32_t)name.length;
        symbol->scope = scope;
    }
    if (ignore_case)
        symbols->all.items[slot->id].ignores_case = true;
    return slot->id;
}

SymbolId symbols_add_nameless(Symbols *symbols)
{
    const SymbolId id = (SymbolId)symbols->all.count;
    ARRAY_PUSH(&symbols->all, (Symbol){.value = value_base(BASE_UNDEFINED, id), .is_fixed = true});
    return id;
}

void symbol_set_value(Symbol *symbol, Value value)
{
    symbol->value = value;
    symbol->definition.count = 0;
    symbol->is_fixed = true;
}

void symbol_set_expression(Symbol *symbol, Expression expression)
{
    symbol->definition.first = expression.first;
    symbol->definition.count = expression.count;
    symbol->is_fixed = false;
    symbol->epoch = 0;
}
