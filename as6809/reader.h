/*
 * The state of reading a source, and the steps that every operation takes: parsing its operand,
 * defining symbols, adding items. A step that fails has reported why, and returns false.
 */
#ifndef MO5KIT_AS6809_READER_H
#define MO5KIT_AS6809_READER_H

#include "as6809/fields.h"
#include "as6809/input.h"
#include "as6809/syntax.h"

typedef enum Branch {
    BRANCH_ACTIVE,
    BRANCH_SKIPPED,
    BRANCH_UNREACHED, /* the whole conditional is in skipped text */
    BRANCH_UNKNOWN,   /* its condition has a mistake */
} Branch;

typedef struct Condition {
    Span span;
    Branch branch;
    bool was_taken;
    bool has_else;
} Condition;

typedef struct Macro {
    const char *name;
    Span span;
    Body body;
    bool is_hidden; /* from the listing */
} Macro;

typedef enum BlockKind { BLOCK_NONE, BLOCK_MACRO, BLOCK_SKIPPED_MACRO, BLOCK_REPEAT } BlockKind;

/* Lines that are being gathered, and not assembled. */
typedef struct Block {
    BlockKind kind;
    Span span;
    Macro *macro; /* NULL if its first line has a mistake */
    size_t inner_repeats;
    int32_t passes;
    Slice counter;
} Block;

typedef struct Member {
    Slice name; /* with dots, if it is inside another */
    int32_t offset;
    int32_t size;
    bool is_structure;
} Member;

typedef struct Structure {
    Slice name;
    Span span;
    int32_t size;
    ARRAY(Member) members;
} Structure;

typedef struct SectionState {
    uint32_t index;
    Place here;
    SymbolId end; /* what the next section starts at, in a program that is assembled whole */
} SectionState;

typedef struct Placement {
    Place here;
    uint32_t section;
    uint32_t direct_page; /* a setting */
    bool has_origin;
    Place before_origin;
    bool is_in_phase;
    Place before_phase;
    Place phase_start;
    ARRAY(SectionState *) sections;
    NameTable sections_by_name;
    SectionState *last_placed;
    bool told_of_no_section;
    /*
     * A SETDP that refers forward, or a section with no linker, has hidden addresses that the
     * source takes as known. From then on the layout sizes what refers back to them.
     */
    bool defers_known_values;
} Placement;

/* Of one pragma, by *PRAGMAPUSH. */
typedef ARRAY(bool) SavedStates;

typedef struct Reader {
    const Settings *settings;
    FileStore *files;
    Input *input;
    void *lexer;
    Context context;

    Fields fields;
    const char *cursor; /* in the operand */
    Place label_place;
    bool label_is_done;

    Placement placement;
    ARRAY(Condition) conditions;
    size_t unknown_conditions;
    Block block;
    NameTable macros;
    NameTable structures_by_name;
    ARRAY(Structure *) structures;
    Structure *open_structure;
    NameTable strings;
    SavedStates saved_pragmas[PRAGMA_LIMIT];
    LineId comment_block; /* where it opens, or NO_LINE */
    Buffer scratch;
} Reader;

/* A mnemonic's or a directive's work. `variant` tells apart those that share it. */
typedef void Handler(Reader *reader, int variant);

static inline Program *reader_program(const Reader *reader)
{
    return reader->context.program;
}

static inline Report *reader_report(const Reader *reader)
{
    return reader->context.report;
}

static inline Span reader_span(const Reader *reader, Slice text)
{
    return context_span(&reader->context, text);
}

static inline Span reader_name_span(const Reader *reader)
{
    return reader_span(reader, reader->fields.name);
}

static inline bool reader_is_skipping(const Reader *reader)
{
    return reader->conditions.count > 0 &&
           reader->conditions.items[reader->conditions.count - 1].branch != BRANCH_ACTIVE;
}

/* Reading the operand: operand.c. Each step moves the cursor past what it reads. */

void reader_open_lexer(Reader *reader);
void reader_close_lexer(Reader *reader);

bool reader_parse(Reader *reader, Goal goal, Purpose purpose, Operand *operand);

/* Stops at a comma or a closing bracket. */
bool reader_expression(Reader *reader, Purpose purpose, Expression *expression);

/* The same, for a value that must be known on this line. */
bool reader_constant(Reader *reader, int32_t *number);

bool reader_has_operand(const Reader *reader);

/* Fails, saying what the operation `needs`, if there is no operand. */
bool reader_want_operand(const Reader *reader, const char *needs);

/* Steps over a comma if one is next. */
bool reader_comma(Reader *reader);

/* Checks that the operand ends here, and warns if what follows looks like more of it. */
bool reader_end_operand(Reader *reader);

/* Defining symbols: define.c. */

/* Marks the line's label as dealt with. Fails if there is none, or if it is no valid name. */
bool reader_take_label(Reader *reader, Slice *name);

/* Claims a name, which must outlive the program. NO_SYMBOL if it is taken. */
SymbolId reader_claim(Reader *reader, Slice name, Span span, SymbolKind kind);

/* These accept NO_SYMBOL, and then do nothing. */
void reader_assign(Reader *reader, SymbolId id, Expression expression);
void reader_assign_value(Reader *reader, SymbolId id, Value value);
void reader_assign_place(Reader *reader, SymbolId id, Place place);

/* Has the listing show that symbol's value beside this line. */
void reader_list_value(Reader *reader, SymbolId id);

/* Defines the line's label, unless it has been dealt with. */
void reader_define_label(Reader *reader);

/* Adding items: emit.c. */

/* Adds the item at the present place, which it advances. Returns the copy, or NULL. */
Item *reader_add_item(Reader *reader, Item item);

void reader_emit_bytes(Reader *reader, const void *bytes, size_t size, bool is_code);
void reader_emit_value(Reader *reader, Expression expression, FieldKind field);

/* Adds an ITEM_RESERVE, ITEM_FILL or ITEM_ALIGN, whose size may have to wait. */
void reader_add_block(Reader *reader, Item item);

#endif
