#include "as6809/evaluate.h"

#include "as6809/bounds.h"

void evaluate_afresh(Program *program)
{
    program->evaluation.epoch++;
}

bool evaluate_is_exhausted(const Program *program)
{
    return program->evaluation.steps > LIMIT_EVALUATION_STEPS;
}

/* A value that waits for a symbol stays good until that very symbol is defined. */
static bool is_current(const Program *program, const Symbol *symbol)
{
    if (symbol->is_fixed)
        return true;
    return symbol->epoch == program->evaluation.epoch &&
           (symbol->value.kind != BASE_UNDEFINED ||
            program_symbol(program, symbol->value.base)->kind == SYMBOL_UNDEFINED);
}

static Value operand_value(const Program *program, const Node *node)
{
    if (node->kind == NODE_NUMBER)
        return value_number(node->value);
    if (node->kind == NODE_ANCHOR)
        return program_address(program, (Place){node->index, node->value});
    const Symbol *symbol = program_symbol(program, node->index);
    if (symbol->is_being_evaluated)
        return value_base(BASE_CIRCLE, node->index);
    if (symbol->kind == SYMBOL_UNDEFINED && program->evaluation.undefined_is_zero)
        return value_number(node->value);
    return value_plus(symbol->value, node->value);
}

static Value choose(const Value *operands)
{
    if (value_is_number(operands[0]))
        return operands[operands[0].number != 0 ? 1 : 2];
    const Value either = value_apply(TERM_OR, operands[1], operands[2], 0);
    return value_apply(TERM_OR, operands[0], either, 0);
}

/* Every symbol in the expression must be current. */
static Value compute(Program *program, Expression expression)
{
    Evaluation *work = &program->evaluation;
    const Node *nodes = program->nodes.items;
    work->steps += expression.count;
    if (expression.count == 1)
        return operand_value(program, &nodes[expression.first]);

    work->stack.items = memory_grow(work->stack.items, &work->stack.capacity, expression.count,
                                    sizeof *work->stack.items);
    Value *top = work->stack.items;
    for (uint32_t i = expression.first; i < expression.first + expression.count; i++) {
        const unsigned kind = nodes[i].kind;
        if (kind <= NODE_ANCHOR) {
            *top++ = operand_value(program, &nodes[i]);
        } else if (kind == NODE_CHOICE) {
            top -= 2;
            top[-1] = choose(top - 1);
        } else if (term_operand_count((TermKind)kind) == 1) {
            top[-1] = value_apply((TermKind)kind, top[-1], value_number(0), i);
        } else {
            top--;
            top[-1] = value_apply((TermKind)kind, top[-1], top[0], i);
        }
    }
    return work->stack.items[0];
}

static bool needs_work(const Program *program, const Node *node)
{
    if (node->kind != NODE_SYMBOL)
        return false;
    const Symbol *symbol = program_symbol(program, node->index);
    return !symbol->is_being_evaluated && !is_current(program, symbol);
}

static void begin(Program *program, SymbolId id)
{
    Symbol *symbol = program_symbol(program, id);
    symbol->is_being_evaluated = true;
    ARRAY_PUSH(&program->evaluation.pending, (Pending){id, symbol->definition.first});
}

/* Depth first with a stack of its own, since a chain of EQUs can be as long as the source. */
static void refresh(Program *program, SymbolId id)
{
    Evaluation *work = &program->evaluation;
    begin(program, id);
    while (work->pending.count > 0) {
        Pending *pending = &work->pending.items[work->pending.count - 1];
        Symbol *symbol = program_symbol(program, pending->symbol);
        const uint32_t end = symbol->definition.first + symbol->definition.count;
        while (pending->node < end && !needs_work(program, &program->nodes.items[pending->node]))
            pending->node++;
        if (pending->node < end) {
            begin(program, program->nodes.items[pending->node++].index);
            continue;
        }
        symbol->value = compute(program, symbol->definition);
        symbol->epoch = work->epoch;
        symbol->is_fixed = value_is_number(symbol->value) && !work->is_provisional;
        symbol->is_being_evaluated = false;
        work->pending.count--;
    }
}

Value evaluate(Program *program, Expression expression)
{
    if (evaluate_is_exhausted(program))
        return value_base(BASE_MISTAKE, 0);
    for (uint32_t i = expression.first; i < expression.first + expression.count; i++)
        if (needs_work(program, &program->nodes.items[i]))
            refresh(program, program->nodes.items[i].index);
    return compute(program, expression);
}

/* The definitions that it leads to are worked out in the same way, and then forgotten. */
Value evaluate_undefined_as_zero(Program *program, Expression expression)
{
    Evaluation *work = &program->evaluation;
    work->undefined_is_zero = work->is_provisional = true;
    evaluate_afresh(program);
    const Value value = evaluate(program, expression);
    work->undefined_is_zero = work->is_provisional = false;
    evaluate_afresh(program);
    return value;
}

Value evaluate_symbol(Program *program, SymbolId id)
{
    if (!is_current(program, program_symbol(program, id)))
        refresh(program, id);
    return program_symbol(program, id)->value;
}
