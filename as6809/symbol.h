/*
 * The symbol table. A symbol is entered when it is first named, defined or not, and is known by its
 * index: pointers to symbols last only until the next one is added. Names are not copied.
 */
#ifndef MO5KIT_AS6809_SYMBOL_H
#define MO5KIT_AS6809_SYMBOL_H

#include "as6809/expression.h"
#include "as6809/value.h"

typedef uint32_t SymbolId;

enum { NO_SYMBOL = 0, GLOBAL_SCOPE = 0 };

typedef enum SymbolKind {
    SYMBOL_UNDEFINED,
    SYMBOL_LABEL,
    SYMBOL_EQU,
    SYMBOL_SET,
    SYMBOL_IMPORT, /* only once the whole source has been read */
} SymbolKind;

typedef struct Symbol {
    const char *name; /* NULL for a branch point or another of the assembler's own */
    uint32_t length;
    uint32_t scope;
    Value value;
    Expression definition; /* its span is that of the name, where it is defined or declared */
    uint32_t epoch;        /* in which `value` was worked out, unless it is fixed */
    uint8_t kind;
    bool is_fixed : 1;
    bool is_being_evaluated : 1;
    bool is_explained : 1; /* the mistakes in its definition have been reported */
    bool is_excused : 1;   /* it may be missing because of an earlier error */
    bool may_be_macro : 1; /* likewise, the macro or structure of its name */
    bool ignores_case : 1;
    bool is_exported : 1;
    bool is_export_optional : 1;
    bool may_be_imported : 1;
} Symbol;

typedef struct SymbolSlot {
    uint32_t hash;
    SymbolId id;
} SymbolSlot;

typedef struct Symbols {
    ARRAY(Symbol) all;
    SymbolSlot *slots;
    size_t slot_count;
} Symbols;

void symbols_init(Symbols *symbols);
void symbols_free(Symbols *symbols);

/* NO_SYMBOL if the name was never seen in that scope. */
SymbolId symbols_find(const Symbols *symbols, Slice name, uint32_t scope, bool ignore_case);

/* Finds the symbol, or enters it as undefined. */
SymbolId symbols_enter(Symbols *symbols, Slice name, uint32_t scope, bool ignore_case);

SymbolId symbols_add_nameless(Symbols *symbols);

static inline Slice symbol_name(const Symbol *symbol)
{
    return (Slice){symbol->name, symbol->length};
}

static inline bool symbol_is_defined(const Symbol *symbol)
{
    return symbol->kind != SYMBOL_UNDEFINED && symbol->kind != SYMBOL_IMPORT;
}

void symbol_set_value(Symbol *symbol, Value value);

/* Keeps the span that the symbol has. */
void symbol_set_expression(Symbol *symbol, Expression expression);

#endif
