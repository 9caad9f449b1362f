#include "as6809/value.h"

bool value_equals(Value a, Value b)
{
    return a.kind == b.kind && a.number == b.number && a.factor == b.factor && a.base == b.base;
}

static Value opaque(Value left, Value right)
{
    const Value reason = left.kind >= right.kind ? left : right;
    return (Value){.base = reason.base, .kind = reason.kind};
}

static bool is_linear(Value value)
{
    return value.kind == BASE_NONE || value.factor != 0;
}

static Value linear(Value base, uint32_t number, uint32_t factor)
{
    if (factor == 0)
        return value_number((int32_t)number);
    return (Value){(int32_t)number, (int32_t)factor, base.base, base.kind};
}

static Value scale(Value value, int32_t by)
{
    return linear(value, (uint32_t)value.number * (uint32_t)by,
                  (uint32_t)value.factor * (uint32_t)by);
}

static Value add(Value left, Value right)
{
    const bool both = left.kind != BASE_NONE && right.kind != BASE_NONE;
    if (both && (left.kind != right.kind || left.base != right.base))
        return opaque(left, right);
    return linear(left.kind != BASE_NONE ? left : right,
                  (uint32_t)left.number + (uint32_t)right.number,
                  (uint32_t)left.factor + (uint32_t)right.factor);
}

Value value_apply(TermKind kind, Value left, Value right, uint32_t node)
{
    if (left.kind == BASE_NONE && right.kind == BASE_NONE) {
        int32_t result;
        return term_apply(kind, left.number, right.number, &result)
                   ? value_number(result)
                   : value_base(BASE_DIVISION, node);
    }
    if ((kind == TERM_DIVIDE || kind == TERM_MODULO) && value_equals(right, value_number(0)))
        return opaque(left, value_base(BASE_DIVISION, node));
    if (!is_linear(left) || !is_linear(right))
        return opaque(left, right);
    if (kind == TERM_ADD)
        return add(left, right);
    if (kind == TERM_SUBTRACT)
        return add(left, scale(right, -1));
    if (kind == TERM_NEGATE)
        return scale(left, -1);
    if (kind == TERM_MULTIPLY && left.kind == BASE_NONE)
        return scale(right, left.number);
    if (kind == TERM_MULTIPLY && right.kind == BASE_NONE)
        return scale(left, right.number);
    return opaque(left, right);
}
