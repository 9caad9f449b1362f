/* Evaluation. formula_parser.c makes the terms. */
#include "emu/debug/formula.h"

#include "emu/debug/registers.h"

#include <inttypes.h>

enum { VALUE_BITS = 64 };

typedef struct Evaluation {
    const Formula *formula;
    const Mo5 *machine;
    bool divided_by_zero;
} Evaluation;

void formula_free(Formula *formula)
{
    ARRAY_FREE(formula);
}

static int64_t evaluate_leaf(const Mo5 *machine, const Term *term)
{
    switch (term->op) {
    case OP_REGISTER: {
        M6809Registers registers = mo5_registers(machine);
        return register_get(&registers, (Register)term->value);
    }
    case OP_FLAG: return (mo5_registers(machine).cc & term->value) != 0;
    case OP_CYCLES: return (int64_t)mo5_cycle(machine);
    case OP_FRAME: return (int64_t)mo5_hardware(machine).frame;
    case OP_LINE: return mo5_hardware(machine).line;
    case OP_COLUMN: return mo5_hardware(machine).column;
    default: return term->value;
    }
}

static int64_t evaluate_unary(const Mo5 *machine, const Term *term, int64_t operand)
{
    switch (term->op) {
    case OP_BYTE: return view_byte(machine, (Space)term->value, (uint16_t)operand);
    case OP_WORD: return view_word(machine, (Space)term->value, (uint16_t)operand);
    case OP_SIGNED8: return ((operand & UINT8_MAX) ^ 0x80) - 0x80;
    case OP_SIGNED16: return ((operand & UINT16_MAX) ^ 0x8000) - 0x8000;
    case OP_NEGATE: return (int64_t)(0 - (uint64_t)operand);
    case OP_COMPLEMENT: return ~operand;
    default: return !operand;
    }
}

static int64_t divide(Evaluation *evaluation, Operator op, int64_t left, int64_t right)
{
    evaluation->divided_by_zero |= right == 0;
    if (right == 0 || right == -1) /* the lowest number over -1 would trap too */
        return op == OP_DIVIDE ? (int64_t)(0 - (uint64_t)left) : 0;
    return op == OP_DIVIDE ? left / right : left % right;
}

/* Sums and products wrap round. */
static int64_t evaluate_binary(Evaluation *evaluation, Operator op, int64_t left, int64_t right)
{
    bool shifts_all_out = right < 0 || right >= VALUE_BITS;
    switch (op) {
    case OP_MULTIPLY: return (int64_t)((uint64_t)left * (uint64_t)right);
    case OP_DIVIDE:
    case OP_REMAINDER: return divide(evaluation, op, left, right);
    case OP_ADD: return (int64_t)((uint64_t)left + (uint64_t)right);
    case OP_SUBTRACT: return (int64_t)((uint64_t)left - (uint64_t)right);
    case OP_SHIFT_LEFT: return shifts_all_out ? 0 : (int64_t)((uint64_t)left << right);
    case OP_SHIFT_RIGHT: return left >> (shifts_all_out ? VALUE_BITS - 1 : right);
    case OP_LESS: return left < right;
    case OP_LESS_OR_EQUAL: return left <= right;
    case OP_GREATER: return left > right;
    case OP_GREATER_OR_EQUAL: return left >= right;
    case OP_EQUAL: return left == right;
    case OP_NOT_EQUAL: return left != right;
    case OP_AND: return left & right;
    case OP_XOR: return left ^ right;
    case OP_OR: return left | right;
    default: return right != 0;
    }
}

static int64_t evaluate(Evaluation *evaluation, size_t index)
{
    const Term *term = &evaluation->formula->items[index];
    if (term->op < OP_BYTE)
        return evaluate_leaf(evaluation->machine, term);
    int64_t left = evaluate(evaluation, term->left);
    if (term->op < OP_MULTIPLY)
        return evaluate_unary(evaluation->machine, term, left);
    if ((term->op == OP_BOTH && !left) || (term->op == OP_EITHER && left))
        return left != 0;
    return evaluate_binary(evaluation, term->op, left, evaluate(evaluation, term->right));
}

static bool evaluate_term(const Formula *formula, size_t index, const Mo5 *machine, int64_t *value,
                          Error *error)
{
    Evaluation evaluation = {formula, machine, false};
    *value = evaluate(&evaluation, index);
    return !evaluation.divided_by_zero || FAIL(error, "division by zero");
}

bool formula_evaluate(const Formula *formula, const Mo5 *machine, int64_t *value, Error *error)
{
    return evaluate_term(formula, formula->count - 1, machine, value, error);
}

bool formula_is_constant(const Formula *formula)
{
    for (size_t i = 0; i < formula->count; i++)
        if (formula->items[i].op >= OP_REGISTER && formula->items[i].op <= OP_WORD)
            return false;
    return true;
}

bool value_to_address(int64_t value, Space space, uint16_t *address, Error *error)
{
    if (value < 0 || value >= space_size(space))
        return FAIL(error, "%" PRId64 " is not an address; %s goes from 0 to $%04X", value,
                    space == SPACE_CPU ? "memory" : "a plane", space_size(space) - 1);
    *address = (uint16_t)value;
    return true;
}

bool formula_memory(const Formula *formula, const Symbols *symbols, const Mo5 *machine,
                    MemoryRange *range, Error *error)
{
    const Term *root = formula_root(formula);
    bool is_memory = formula_is_memory(formula);
    int64_t value;
    *range = (MemoryRange){.space = is_memory ? (Space)root->value : SPACE_CPU,
                           .size = root->op == OP_WORD ? 2 : 1};
    if (!evaluate_term(formula, is_memory ? root->left : formula->count - 1, machine, &value,
                       error) ||
        !value_to_address(value, range->space, &range->address, error))
        return false;
    if (root->op == OP_SYMBOL)
        range->size = symbols_data_size(symbols, range->address);
    return true;
}
