#include "common/image/expression.h"

enum { VALUE_BITS = 32 };

unsigned term_operand_count(TermKind kind)
{
    return kind < TERM_NEGATE ? 0 : kind < TERM_ADD ? 1 : 2;
}

static int64_t shift_left(int32_t value, int64_t count)
{
    if (count >= 0)
        return count < VALUE_BITS ? (uint32_t)value << count : 0;
    return value >> (-count < VALUE_BITS ? -count : VALUE_BITS - 1);
}

/* In 64 bits nothing overflows. */
static int64_t wide_result(TermKind kind, int64_t left, int64_t right)
{
    switch (kind) {
    case TERM_NEGATE: return -left;
    case TERM_COMPLEMENT: return ~left;
    case TERM_LOGICAL_NOT: return left == 0;
    case TERM_ADD: return left + right;
    case TERM_SUBTRACT: return left - right;
    case TERM_MULTIPLY: return left * right;
    case TERM_DIVIDE: return left / right;
    case TERM_MODULO: return left % right;
    case TERM_SHIFT_LEFT: return shift_left((int32_t)left, right);
    case TERM_SHIFT_RIGHT: return shift_left((int32_t)left, -right);
    case TERM_AND: return left & right;
    case TERM_OR: return left | right;
    case TERM_XOR: return left ^ right;
    case TERM_EQUAL: return left == right;
    case TERM_NOT_EQUAL: return left != right;
    case TERM_LESS: return left < right;
    case TERM_LESS_OR_EQUAL: return left <= right;
    case TERM_GREATER: return left > right;
    case TERM_GREATER_OR_EQUAL: return left >= right;
    case TERM_LOGICAL_AND: return left != 0 && right != 0;
    case TERM_LOGICAL_OR: return left != 0 || right != 0;
    default: return left;
    }
}

bool term_apply(TermKind kind, int32_t left, int32_t right, int32_t *result)
{
    if ((kind == TERM_DIVIDE || kind == TERM_MODULO) && right == 0)
        return false;
    *result = (int32_t)(uint32_t)wide_result(kind, left, right);
    return true;
}
