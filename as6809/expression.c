#include "as6809/expression.h"

static Node make_node(unsigned kind, Span span)
{
    return (Node){.kind = (uint8_t)kind,
                  .offset = span.offset,
                  .width = (uint16_t)(span.width < UINT16_MAX ? span.width : UINT16_MAX)};
}

void nodes_push_number(Nodes *nodes, int32_t number)
{
    ARRAY_PUSH(nodes, (Node){.kind = NODE_NUMBER, .value = number});
}

void nodes_push_reference(Nodes *nodes, unsigned kind, uint32_t index, int32_t addend, Span span)
{
    Node node = make_node(kind, span);
    node.index = index;
    node.value = addend;
    ARRAY_PUSH(nodes, node);
}

/* A node that is no operator is a whole operand, so the last one or two tell all. */
static bool fold(Nodes *nodes, TermKind kind)
{
    Node *right = &nodes->items[nodes->count - 1];
    if (right->kind != NODE_NUMBER)
        return false;
    if (term_operand_count(kind) == 1)
        return term_apply(kind, right->value, 0, &right->value);

    Node *left = right - 1;
    const bool has_addend = left->kind == NODE_SYMBOL || left->kind == NODE_ANCHOR;
    if (left->kind != NODE_NUMBER && !(has_addend && (kind == TERM_ADD || kind == TERM_SUBTRACT)))
        return false;
    int32_t result;
    if (!term_apply(kind, left->value, right->value, &result))
        return false;
    left->value = result;
    nodes->count--;
    return true;
}

void nodes_push_operator(Nodes *nodes, unsigned kind, Span span)
{
    if (kind == NODE_CHOICE || !fold(nodes, (TermKind)kind))
        ARRAY_PUSH(nodes, make_node(kind, span));
}

void nodes_apply(Nodes *nodes, TermKind kind, int32_t right)
{
    nodes_push_number(nodes, right);
    nodes_push_operator(nodes, kind, (Span){0});
}

Expression nodes_since(const Nodes *nodes, size_t first, Span span)
{
    return (Expression){(uint32_t)first, (uint32_t)(nodes->count - first), span};
}

void nodes_discard(Nodes *nodes, Expression expression)
{
    if (expression.first + expression.count == nodes->count)
        nodes->count = expression.first;
}
