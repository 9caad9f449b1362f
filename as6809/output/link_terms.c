#include "as6809/output/link_terms.h"

#include "as6809/bounds.h"
#include "as6809/evaluate.h"

typedef struct Rewriter {
    Program *program;
    const uint32_t *object_symbols;
    Terms *terms;
    size_t expansions;
} Rewriter;

/* A part of the expression: its value, and where its terms start. */
typedef struct Subexpression {
    Value value;
    size_t first_term;
} Subexpression;

static void push(const Rewriter *rewriter, TermKind kind, uint32_t index, int32_t value)
{
    ARRAY_PUSH(rewriter->terms, (Term){kind, index, value});
}

static void push_addition(const Rewriter *rewriter, int32_t number)
{
    if (number != 0) {
        push(rewriter, TERM_NUMBER, 0, number);
        push(rewriter, TERM_ADD, 0, 0);
    }
}

/* Writes a number, or a multiple of one base, in place of the operand's terms. */
static bool simplify(const Rewriter *rewriter, Subexpression operand)
{
    const Value value = operand.value;
    if (!value_is_number(value) && (value.factor == 0 || !value_is_for_linker(value)))
        return false;
    rewriter->terms->count = operand.first_term;
    if (value_is_number(value)) {
        push(rewriter, TERM_NUMBER, 0, value.number);
        return true;
    }
    const int32_t addend = value.factor == 1 ? value.number : 0;
    if (value.kind == BASE_SECTION)
        push(rewriter, TERM_SECTION, value.base - 1, addend);
    else
        push(rewriter, TERM_SYMBOL, rewriter->object_symbols[value.base], addend);
    if (value.factor != 1) {
        push(rewriter, TERM_NUMBER, 0, value.factor);
        push(rewriter, TERM_MULTIPLY, 0, 0);
        push_addition(rewriter, value.number);
    }
    return true;
}

static bool rewrite(Rewriter *rewriter, Expression expression);

static bool rewrite_leaf(Rewriter *rewriter, uint32_t index, Subexpression *operand)
{
    const Node node = rewriter->program->nodes.items[index];
    *operand =
        (Subexpression){evaluate(rewriter->program, (Expression){.first = index, .count = 1}),
                        rewriter->terms->count};
    if (simplify(rewriter, *operand))
        return true;
    if (!value_is_for_linker(operand->value) || ++rewriter->expansions > LIMIT_LINK_TERMS ||
        !rewrite(rewriter, program_symbol(rewriter->program, node.index)->definition))
        return false;
    push_addition(rewriter, node.value);
    return true;
}

static void push_copy(const Rewriter *rewriter, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const Term term = rewriter->terms->items[i];
        ARRAY_PUSH(rewriter->terms, term);
    }
}

/* The linker has no "c ? a : b". It gets the operand that is chosen, or else !c * (b - a) + a. */
static void rewrite_choice(const Rewriter *rewriter, Subexpression *operands)
{
    Terms *terms = rewriter->terms;
    const Value condition = operands[0].value;
    const size_t starts[] = {operands[0].first_term, operands[1].first_term, operands[2].first_term,
                             terms->count};
    if (value_is_number(condition)) {
        const size_t chosen = condition.number != 0 ? 1 : 2;
        push_copy(rewriter, starts[chosen], starts[chosen + 1]);
        operands[0].value = operands[chosen].value;
    } else {
        push_copy(rewriter, starts[0], starts[1]);
        push(rewriter, TERM_LOGICAL_NOT, 0, 0);
        push_copy(rewriter, starts[2], starts[3]);
        push_copy(rewriter, starts[1], starts[2]);
        push(rewriter, TERM_SUBTRACT, 0, 0);
        push(rewriter, TERM_MULTIPLY, 0, 0);
        push_copy(rewriter, starts[1], starts[2]);
        push(rewriter, TERM_ADD, 0, 0);
        operands[0].value.factor = 0;
    }
    const size_t count = terms->count - starts[3];
    memmove(terms->items + starts[0], terms->items + starts[3], count * sizeof(Term));
    terms->count = starts[0] + count;
}

static bool rewrite(Rewriter *rewriter, Expression expression)
{
    Subexpression *stack = memory_allocate(expression.count, sizeof *stack);
    Subexpression *top = stack;
    bool is_good = true;
    for (uint32_t i = expression.first; is_good && i < expression.first + expression.count; i++) {
        const unsigned kind = rewriter->program->nodes.items[i].kind;
        if (kind <= NODE_ANCHOR) {
            is_good = rewrite_leaf(rewriter, i, top++);
        } else if (kind == NODE_CHOICE) {
            top -= 2;
            rewrite_choice(rewriter, top - 1);
        } else {
            const Value right =
                term_operand_count((TermKind)kind) == 2 ? (--top)->value : value_number(0);
            top[-1].value = value_apply((TermKind)kind, top[-1].value, right, i);
            if (!simplify(rewriter, top[-1]))
                push(rewriter, (TermKind)kind, 0, 0);
        }
        is_good &= rewriter->terms->count <= LIMIT_LINK_TERMS;
    }
    free(stack);
    return is_good;
}

bool link_terms(Program *program, Expression expression, const uint32_t *object_symbols,
                Terms *terms)
{
    Rewriter rewriter = {program, object_symbols, terms, 0};
    terms->count = 0;
    return rewrite(&rewriter, expression);
}
