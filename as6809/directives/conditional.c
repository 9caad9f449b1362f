/* IF and its kin. These run on skipped lines too, to keep count of the nesting. */
#include "as6809/bounds.h"
#include "as6809/directives/directives.h"
#include "as6809/evaluate.h"
#include "as6809/explain.h"
#include "as6809/layout.h"

static bool read_number(Reader *reader, int32_t *number)
{
    Program *program = reader_program(reader);
    Expression expression;
    if (!reader_expression(reader, PURPOSE_ANY, &expression) || !reader_end_operand(reader))
        return false;
    Value value = layout_value_now(program, reader_report(reader), expression);
    if (value.kind == BASE_UNDEFINED && context_has(&reader->context, PRAGMA_UNDEFINED_IS_ZERO))
        value = evaluate_undefined_as_zero(program, expression);
    if (!value_is_number(value))
        explain_not_constant(program, reader_report(reader), expression, value,
                             reader->fields.name);
    nodes_discard(&program->nodes, expression);
    *number = context_is_thomson(&reader->context) ? signed_word(value.number) : value.number;
    return value_is_number(value);
}

static bool test_number(Reader *reader, Test test, bool *holds)
{
    int32_t number;
    if (!read_number(reader, &number))
        return false;
    if (number == 0)
        *holds = test == TEST_ZERO || test == TEST_NOT_NEGATIVE || test == TEST_NOT_POSITIVE;
    else if (number > 0)
        *holds = test == TEST_NOT_ZERO || test == TEST_POSITIVE || test == TEST_NOT_NEGATIVE;
    else
        *holds = test == TEST_NOT_ZERO || test == TEST_NEGATIVE || test == TEST_NOT_POSITIVE;
    return true;
}

static bool is_pragma_on(const Reader *reader, Slice name, bool *is_on)
{
    PragmaSetting setting;
    if (!pragma_find(name, &setting))
        return REFUSE(reader_report(reader), reader_span(reader, name), "unknown pragma '%.*s'",
                      SHOWN(name));
    *is_on = context_has(&reader->context, setting.pragma) == setting.is_on;
    return true;
}

/* Tests "a|b&c", where a name is true if it is a defined symbol, or a pragma that is on. */
static bool test_names(Reader *reader, Test test, bool *holds)
{
    if (!reader_want_operand(reader, "a name"))
        return false;
    bool any = false;
    bool all = true;
    for (char joiner = '|'; joiner == '|' || joiner == '&'; joiner = *reader->cursor++) {
        const Slice name = word_at(reader->cursor, "|&;");
        bool found = test != TEST_PRAGMA && context_is_defined(&reader->context, name);
        if (test == TEST_PRAGMA && !is_pragma_on(reader, name, &found))
            return false;
        reader->cursor = slice_end(name);
        all = found && (all || joiner == '|');
        any |= all && *reader->cursor != '&';
    }
    *holds = any != (test == TEST_NOT_DEFINED);
    return true;
}

static bool run_test(Reader *reader, Test test, bool *holds)
{
    switch (test) {
    case TEST_DEFINED:
    case TEST_NOT_DEFINED:
    case TEST_PRAGMA: return test_names(reader, test, holds);
    case TEST_STRINGS: return strings_compare(reader, holds);
    case TEST_PASS:
        report_warning(reader_report(reader), WARNING_IFP1, reader_name_span(reader),
                       "'%.*s' is always true: the source is read only once",
                       SHOWN(reader->fields.name));
        *holds = true;
        return true;
    default: return test_number(reader, test, holds);
    }
}

static void decide(Reader *reader, Condition *condition, Test test)
{
    bool holds = false;
    if (run_test(reader, test, &holds)) {
        condition->branch = holds ? BRANCH_ACTIVE : BRANCH_SKIPPED;
        condition->was_taken = holds;
    } else {
        condition->branch = BRANCH_UNKNOWN;
        reader->unknown_conditions++;
    }
}

static void open_condition(Reader *reader, Condition condition)
{
    condition.span = reader_name_span(reader);
    ARRAY_PUSH(&reader->conditions, condition);
    if (reader->conditions.count > LIMIT_CONDITION_DEPTH)
        report_stop(reader_report(reader), condition.span, "conditionals are nested over %d deep",
                    LIMIT_CONDITION_DEPTH);
}

static Condition *innermost(const Reader *reader)
{
    const size_t count = reader->conditions.count;
    return count > 0 ? &reader->conditions.items[count - 1] : NULL;
}

static bool can_change(const Condition *condition)
{
    return condition->branch == BRANCH_ACTIVE || condition->branch == BRANCH_SKIPPED;
}

void directive_if(Reader *reader, int variant)
{
    Condition condition = {.branch = BRANCH_UNREACHED};
    if (!reader_is_skipping(reader))
        decide(reader, &condition, (Test)variant);
    open_condition(reader, condition);
}

void directive_else_if(Reader *reader, int variant)
{
    Condition *condition = innermost(reader);
    if (condition == NULL || (condition->has_else && can_change(condition)))
        report_error(reader_report(reader), reader_name_span(reader),
                     "'%.*s' must come between an IF and its ELSE", SHOWN(reader->fields.name));
    else if (can_change(condition) && condition->was_taken)
        condition->branch = BRANCH_SKIPPED;
    else if (can_change(condition))
        decide(reader, condition, (Test)variant);
}

/* As in lwasm, an ELSE too many turns assembly on or off once more. */
void directive_else(Reader *reader, int variant)
{
    (void)variant;
    Condition *condition = innermost(reader);
    if (condition == NULL) {
        report_warning(reader_report(reader), WARNING_UNBALANCED, reader_name_span(reader),
                       "this ELSE has no IF; what follows is skipped up to an ENDC");
        open_condition(reader, (Condition){.branch = BRANCH_SKIPPED, .has_else = true});
        return;
    }
    if (!can_change(condition))
        return;
    if (condition->has_else)
        report_warning(reader_report(reader), WARNING_UNBALANCED, reader_name_span(reader),
                       "this conditional has had its ELSE already");
    const bool skips =
        condition->has_else ? condition->branch == BRANCH_ACTIVE : condition->was_taken;
    condition->branch = skips ? BRANCH_SKIPPED : BRANCH_ACTIVE;
    condition->has_else = true;
}

void directive_end_if(Reader *reader, int variant)
{
    (void)variant;
    const Condition *condition = innermost(reader);
    if (condition == NULL) {
        report_warning(reader_report(reader), WARNING_UNBALANCED, reader_name_span(reader),
                       "this '%.*s' has no IF", SHOWN(reader->fields.name));
        return;
    }
    if (condition->branch == BRANCH_UNKNOWN)
        reader->unknown_conditions--;
    reader->conditions.count--;
}

void conditionals_finish(Reader *reader)
{
    for (size_t i = 0; i < reader->conditions.count; i++) {
        const Condition *condition = &reader->conditions.items[i];
        const bool is_active = condition->branch == BRANCH_ACTIVE;
        report_warning(reader_report(reader), WARNING_UNBALANCED, condition->span,
                       "this conditional is never closed by ENDC%s",
                       is_active ? "" : ", so the rest of the source is skipped");
        if (!is_active)
            break;
    }
}
