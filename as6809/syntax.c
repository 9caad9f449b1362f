#include "as6809/syntax.h"

#include "common/text.h"

enum { FIRST_FEED = 32, BYTE_MASK = 0xFF, WORD_MASK = 0xFFFF };

/* A little at a time, so that each item of a long list costs no more than its own length. */
size_t scan_feed(Scan *scan, char *buffer, size_t room)
{
    if (scan->fed == NULL)
        return 0;
    const size_t wanted = FIRST_FEED + (size_t)(scan->fed - scan->start);
    const size_t limit = wanted < room ? wanted : room;
    for (size_t count = 0; count < limit;) {
        buffer[count] = scan->fed[count];
        if (buffer[count++] == '\n') {
            scan->fed = NULL;
            return count;
        }
    }
    scan->fed += limit;
    return limit;
}

bool scan_comma_follows(const Scan *scan)
{
    const bool skips = context_has(scan->context, PRAGMA_BLANKS_IN_OPERANDS);
    return *(skips ? skip_blanks(scan->cursor) : scan->cursor) == ',';
}

static bool is_6309_register(Slice text)
{
    static const char *const names[] = {"e", "f", "w", "v", "q", "0", "md"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(text, names[i]))
            return true;
    return false;
}

bool scan_register(const Scan *scan, Slice text, int32_t *code)
{
    for (*code = 0; *code <= REGISTER_DP; ++*code) {
        const char *name = register_name((unsigned)*code);
        if (name != NULL && name[0] == (text.start[0] | ('a' - 'A')) && slice_is(text, name))
            return true;
    }
    *code = REGISTER_PCR;
    if (slice_is(text, "pcr"))
        return true;
    return REFUSE(scan->context->report, context_span(scan->context, text),
                  is_6309_register(text)
                      ? "the register '%.*s' exists only on the 6309, not the 6809"
                      : "'%.*s' is not a register",
                  SHOWN(text));
}

static bool starts_word_operator(const char *text)
{
    static const char *const words[] = {".and.", ".or.",  ".xor.", ".div.",
                                        ".mod.", ".equ.", ".neq."};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (starts_with(text, words[i]))
            return true;
    return false;
}

/* Whether the '?' in a name has a ':' to go with it, as in flag?1:2. */
static bool starts_choice(const char *text)
{
    enum { LOOKAHEAD = 200 };
    for (size_t i = 1; i < LOOKAHEAD && !ends_operand(text[i]) && strchr(",'\"", text[i]) == NULL;
         i++)
        if (text[i] == ':')
            return i > 1 && text[i + 1] != ':';
    return false;
}

size_t scan_name_length(const Scan *scan, Slice text)
{
    const bool is_thomson = context_is_thomson(scan->context);
    for (size_t i = 1; i < text.length; i++) {
        const char *at = text.start + i;
        if ((*at == '.' && is_thomson && starts_word_operator(at)) ||
            (*at == '?' && starts_choice(at)))
            return i;
    }
    return text.length;
}

static Nodes *nodes_of(const Scan *scan)
{
    return &scan->context->program->nodes;
}

static void push_operator(const Scan *scan, int32_t kind, Slice text)
{
    nodes_push_operator(nodes_of(scan), (unsigned)kind, context_span(scan->context, text));
}

void scan_unary(const Scan *scan, int32_t operation, Slice text)
{
    push_operator(scan, operation, text);
    if (operation == TERM_COMPLEMENT && scan->purpose == PURPOSE_IMMEDIATE_BYTE &&
        !context_is_thomson(scan->context))
        nodes_apply(nodes_of(scan), TERM_AND, BYTE_MASK);
}

void scan_before_right_operand(const Scan *scan, int32_t operation)
{
    if (operation == OPERATOR_THOMSON_SHIFT)
        nodes_apply(nodes_of(scan), TERM_AND, WORD_MASK);
}

void scan_binary(const Scan *scan, int32_t operation, Slice text)
{
    if (operation == OPERATOR_THOMSON_SHIFT) {
        /* A count of $FFF8 is -8. */
        nodes_apply(nodes_of(scan), TERM_SHIFT_LEFT, 16);
        nodes_apply(nodes_of(scan), TERM_SHIFT_RIGHT, 16);
        push_operator(scan, TERM_SHIFT_LEFT, text);
    } else if (operation == OPERATOR_THOMSON_EQUAL || operation == OPERATOR_THOMSON_NOT_EQUAL) {
        push_operator(scan, TERM_SUBTRACT, text);
        nodes_apply(nodes_of(scan), TERM_AND, WORD_MASK);
        nodes_apply(nodes_of(scan),
                    operation == OPERATOR_THOMSON_EQUAL ? TERM_EQUAL : TERM_NOT_EQUAL, 0);
        push_operator(scan, TERM_NEGATE, text);
    } else {
        push_operator(scan, operation, text);
    }
}

void scan_finish_expression(const Scan *scan, Slice text)
{
    scan->operand->expression =
        nodes_since(nodes_of(scan), scan->first_node, context_span(scan->context, text));
}

void scan_add_register(const Scan *scan, int32_t code)
{
    Operand *operand = scan->operand;
    if (operand->register_count < COUNT_OF(operand->registers))
        operand->registers[operand->register_count] = (unsigned)code;
    operand->register_count++;
    operand->register_set |= 1U << code;
}

void scan_unexpected(const Scan *scan, Slice text, const char *wanted)
{
    Report *report = scan->context->report;
    uint32_t code_point;
    if (text.length == 1 && (uint8_t)text.start[0] >= 0x80) {
        const size_t length =
            utf8_decode((const uint8_t *)text.start, rest_of_line(text.start).length, &code_point);
        text.length = length > 0 ? length : 1;
    }
    const Span span = context_span(scan->context, (Slice){text.start, text.length + !text.length});
    if (wanted == NULL) {
        report_error(report, span, "unexpected '%.*s' in the operand", SHOWN(text));
    } else if (!ends_operand(text.start[0])) {
        report_error(report, span, "expected %s, not '%.*s'", wanted, SHOWN(text));
    } else {
        const bool text_follows =
            is_blank(text.start[0]) && !ends_operand(*skip_blanks(text.start));
        report_error(report, span, "expected %s%s", wanted,
                     text_follows ? "; an operand ends at the first blank" : "");
    }
}
