/*
 * Expressions as runs of nodes in postfix order, which is the order in which the parser finds them.
 * Nothing recurses over one, however long it is. Constant parts are folded as they are pushed.
 */
#ifndef MO5KIT_AS6809_EXPRESSION_H
#define MO5KIT_AS6809_EXPRESSION_H

#include "as6809/lines.h"
#include "common/image/expression.h"

/* A node is one of these, or one of the linker's operators. */
enum {
    NODE_NUMBER = TERM_NUMBER,     /* `value` */
    NODE_SYMBOL = TERM_SYMBOL,     /* symbol number `index`, plus `value` */
    NODE_ANCHOR = TERM_SECTION,    /* the address of anchor number `index`, plus `value` */
    NODE_CHOICE = TERM_KIND_COUNT, /* a ? b : c */
};

typedef struct Node {
    uint32_t index;
    int32_t value;
    uint32_t offset; /* of its text in the line */
    uint16_t width;
    uint8_t kind;
} Node;

typedef ARRAY(Node) Nodes;

typedef struct Expression {
    uint32_t first;
    uint32_t count;
    Span span;
} Expression;

void nodes_push_number(Nodes *nodes, int32_t number);
void nodes_push_reference(Nodes *nodes, unsigned kind, uint32_t index, int32_t addend, Span span);
void nodes_push_operator(Nodes *nodes, unsigned kind, Span span);

/* Applies an operator to the last operand and a number. */
void nodes_apply(Nodes *nodes, TermKind kind, int32_t right);

/* The expression made of the nodes from `first` to the last. */
Expression nodes_since(const Nodes *nodes, size_t first, Span span);

/* Gives back the room of an expression that nothing refers to, if it is the last. */
void nodes_discard(Nodes *nodes, Expression expression);

static inline Span node_span(const Node *node, LineId line)
{
    return (Span){line, node->offset, node->width};
}

#endif
