#include "as6809/explain.h"
#include "as6809/layout.h"
#include "as6809/parser.h"
#include "as6809/reader.h"

void reader_open_lexer(Reader *reader)
{
    operand_lex_init(&reader->lexer);
}

void reader_close_lexer(Reader *reader)
{
    operand_lex_destroy(reader->lexer);
}

bool reader_parse(Reader *reader, Goal goal, Purpose purpose, Operand *operand)
{
    Nodes *nodes = &reader_program(reader)->nodes;
    *operand = (Operand){0};
    Scan scan = {.context = &reader->context,
                 .goal = goal,
                 .purpose = purpose,
                 .operand = operand,
                 .first_node = nodes->count,
                 .start = reader->cursor,
                 .fed = reader->cursor,
                 .cursor = reader->cursor};
    operand_set_extra(&scan, reader->lexer);
    const bool parsed = operand_parse(reader->lexer, &scan) == 0;
    operand_set_extra(NULL, reader->lexer);
    if (!parsed) {
        nodes->count = scan.first_node;
        return false;
    }
    operand->text = slice_between(scan.start, scan.cursor);
    reader->cursor = scan.cursor;
    return true;
}

bool reader_has_operand(const Reader *reader)
{
    return !ends_operand(*reader->cursor);
}

bool reader_want_operand(const Reader *reader, const char *needs)
{
    return reader_has_operand(reader) ||
           REFUSE(reader_report(reader), reader_name_span(reader), "'%.*s' needs %s",
                  SHOWN(reader->fields.name), needs);
}

bool reader_expression(Reader *reader, Purpose purpose, Expression *expression)
{
    Operand operand;
    if (reader->cursor == reader->fields.operand && !reader_want_operand(reader, "a value"))
        return false;
    if (!reader_parse(reader, GOAL_EXPRESSION, purpose, &operand))
        return false;
    *expression = operand.expression;
    return true;
}

bool reader_constant(Reader *reader, int32_t *number)
{
    Program *program = reader_program(reader);
    Expression expression;
    if (!reader_expression(reader, PURPOSE_ANY, &expression))
        return false;
    const Value value = layout_value_now(program, reader_report(reader), expression);
    if (!value_is_number(value))
        explain_not_constant(program, reader_report(reader), expression, value,
                             reader->fields.name);
    nodes_discard(&program->nodes, expression);
    *number = value.number;
    return value_is_number(value);
}

static void skip_allowed_blanks(Reader *reader)
{
    if (context_has(&reader->context, PRAGMA_BLANKS_IN_OPERANDS))
        reader->cursor = skip_blanks(reader->cursor);
}

bool reader_comma(Reader *reader)
{
    skip_allowed_blanks(reader);
    if (*reader->cursor != ',')
        return false;
    reader->cursor++;
    skip_allowed_blanks(reader);
    return true;
}

static Slice name_at(const char *text)
{
    const char *end = text;
    while (is_name_character(*end))
        end++;
    return slice_between(text, end);
}

/*
 * Comments need no mark, so "+ 2" can be told from "- not yet" only by guessing: an operator, then
 * a number or a symbol, and either nothing more or just one blank on each side of the operator.
 */
static bool looks_like_more(const Reader *reader, const char *text)
{
    if (*text == ',')
        return true;
    const size_t sign = strspn(text, "+-*/&|^!<>%");
    if (sign == 0 || sign > 2 || (sign == 2 && text[0] != text[1]))
        return false;
    const char *term = skip_blanks(text + sign);
    const Slice word = name_at(term + (*term == '(' || *term == '%'));
    if (word.length == 0)
        return false;
    const bool is_value = is_digit(word.start[0]) || word.start[0] == '$' ||
                          context_is_defined(&reader->context, word);
    const bool is_all = ends_operand(*skip_blanks(slice_end(word_at(term, ";"))));
    const bool is_spaced_evenly = text == reader->cursor + 1 && term == text + sign + 1;
    if (*text == '*') /* also the usual mark of a comment */
        return is_value && is_all && is_spaced_evenly;
    /* Out in the column of comments, "-1" and "> 255" describe a value. */
    const bool is_set_apart = text > reader->cursor + 1 || *reader->cursor == '\t';
    if (is_set_apart && sign == 1 && (term == text + 1 || *text == '<' || *text == '>'))
        return false;
    return is_spaced_evenly ? is_value || is_all : is_value && is_all;
}

bool reader_end_operand(Reader *reader)
{
    const char *at = reader->cursor;
    if (*at == '\n' || *at == ';')
        return true;
    if (!is_blank(*at)) {
        const Slice rest = word_at(at, "");
        return REFUSE(reader_report(reader), reader_span(reader, rest),
                      "unexpected '%.*s' after the operand", SHOWN(rest));
    }
    const char *next = skip_blanks(at);
    const bool list_goes_on = at[-1] == ',' && is_letter(*next);
    if (list_goes_on || looks_like_more(reader, next)) {
        Slice ignored = {next, strcspn(next, ";\n")};
        while (is_blank(ignored.start[ignored.length - 1]))
            ignored.length--;
        report_warning(reader_report(reader), WARNING_IGNORED_TEXT, reader_span(reader, ignored),
                       "'%.*s' is taken as a comment: an operand ends at the first blank",
                       SHOWN(ignored));
    }
    return true;
}
