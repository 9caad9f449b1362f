/*
 * The grammar of an operand: an expression, an address, a branch's target or a list of registers.
 * The lexer's first token says which is wanted. Reductions come in postfix order, so an expression
 * is built simply by pushing a node at each.
 */
%require "3.6"
%define api.pure full
%define api.prefix {operand_}
%define api.value.type {int32_t}
%define api.location.type {Slice}
%define parse.error custom
%locations
%expect 0
%lex-param {void *lexer}
%parse-param {void *lexer} {Scan *scan}

%code requires {
#include "as6809/syntax.h"
}

%code provides {
int operand_lex(OPERAND_STYPE *value, OPERAND_LTYPE *location, void *lexer);
int operand_lex_init(void **lexer);
int operand_lex_destroy(void *lexer);
void operand_set_extra(Scan *scan, void *lexer);
}

%code {
#include "as6809/bounds.h"

/* A level of nesting takes up to four entries of the stack for each rank that it passes. */
#define YYMAXDEPTH (LIMIT_EXPRESSION_DEPTH * 4 + 16)

#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole) = slice_between((count) > 0 ? YYRHSLOC(parts, 1).start : slice_end(YYRHSLOC(parts, 0)), \
                             slice_end(YYRHSLOC(parts, count))))

#define NODES (&scan->context->program->nodes)
#define OPERAND (scan->operand)

static void operand_error(const Slice *text, void *lexer, const Scan *scan, const char *message);
}

%initial-action { @$ = (Slice){scan->start, 0}; }

%token WANT_EXPRESSION WANT_ADDRESS WANT_TARGET WANT_REGISTERS END STRAY
%token NUMBER NAME HERE BRANCH_POINT
%token SIZE_MARK ACCUMULATOR REGISTER INCREMENT DECREMENT

/* From the loosest rank to the tightest. The lexer gives '&' and '!' the rank of the dialect. */
%right '?' ':'
%left LOGICAL_OR
%left LOGICAL_AND
%left COMPARISON
%left JOIN
%left BIT_OR
%left BIT_AND
%left SUM
%left THOMSON_OR
%left THOMSON_AND
%left PRODUCT
%precedence UNARY PLUS_SIGN

%%

operand:
    goal END                        { scan->cursor = @2.start; YYACCEPT; }
  | WANT_EXPRESSION value ','       { scan->cursor = @3.start; YYACCEPT; }
  | WANT_EXPRESSION value ']'       { scan->cursor = @3.start; YYACCEPT; }
  ;

goal:
    WANT_EXPRESSION value
  | WANT_ADDRESS address
  | WANT_TARGET sized_value
  | WANT_REGISTERS registers
  | WANT_REGISTERS registers ','
  ;

registers:
    register
  | registers ',' register
  ;

register:
    REGISTER                        { scan_add_register(scan, $1); }
  ;

address:
    '#' value                       { OPERAND->form = FORM_IMMEDIATE; }
  | location
  | '[' location ']'                { OPERAND->is_indirect = true; }
  ;

location:
    sized_value
  | sized_value ',' index           { OPERAND->form = FORM_OFFSET; }
  | ',' index                       { OPERAND->form = FORM_REGISTER; }
  | ACCUMULATOR ',' register        { OPERAND->form = FORM_REGISTER; OPERAND->index_form = (IndexForm)$1; }
  ;

index:
    register                        { OPERAND->index_form = INDEX_NO_OFFSET; }
  | register INCREMENT              { OPERAND->index_form = (IndexForm)$2; }
  | DECREMENT register              { OPERAND->index_form = (IndexForm)$1; }
  ;

sized_value:
    value
  | SIZE_MARK value                 { OPERAND->mark = (SizeMark)$1; }
  ;

value:
    expression                      { scan_finish_expression(scan, @1); }
  ;

expression:
    NUMBER                          { nodes_push_number(NODES, $1); }
  | NAME                            { context_push_symbol(scan->context, @1); }
  | HERE                            { program_push_place(scan->context->program, scan->context->start); }
  | BRANCH_POINT                    { if (!context_push_mark(scan->context, @1)) YYABORT; }
  | '(' expression ')'              {}
  | PLUS_SIGN expression            {}
  | UNARY expression                { scan_unary(scan, $1, @1); }
  | expression PRODUCT              { scan_before_right_operand(scan, $2); }
    expression                      { scan_binary(scan, $2, @2); }
  | expression THOMSON_AND expression   { scan_binary(scan, $2, @2); }
  | expression THOMSON_OR expression    { scan_binary(scan, $2, @2); }
  | expression SUM expression           { scan_binary(scan, $2, @2); }
  | expression BIT_AND expression       { scan_binary(scan, $2, @2); }
  | expression BIT_OR expression        { scan_binary(scan, $2, @2); }
  | expression COMPARISON expression    { scan_binary(scan, $2, @2); }
  | expression LOGICAL_AND expression   { scan_binary(scan, $2, @2); }
  | expression LOGICAL_OR expression    { scan_binary(scan, $2, @2); }
  | expression JOIN                 { nodes_apply(NODES, TERM_AND, 0xFF); nodes_apply(NODES, TERM_SHIFT_LEFT, 8); }
    expression                      { nodes_apply(NODES, TERM_AND, 0xFF); scan_binary(scan, TERM_OR, @2); }
  | expression '?' expression ':' expression
                                    { nodes_push_operator(NODES, NODE_CHOICE, context_span(scan->context, @2)); }
  ;

%%

/* Only a full stack comes here. */
static void operand_error(const Slice *text, void *lexer, const Scan *scan, const char *message)
{
    (void)lexer;
    (void)message;
    report_error(scan->context->report, context_span(scan->context, *text),
                 "the expression is nested too deeply (the limit is about %d levels)",
                 LIMIT_EXPRESSION_DEPTH);
}

static const char *describe(yysymbol_kind_t token)
{
    if (token == YYSYMBOL_NUMBER)
        return "a value";
    if (token == YYSYMBOL_REGISTER)
        return "a register";
    if (token == YYTRANSLATE(')'))
        return "')'";
    if (token == YYTRANSLATE(']'))
        return "']'";
    return token == YYTRANSLATE(':') ? "':'" : NULL;
}

static int yyreport_syntax_error(const yypcontext_t *parser, void *lexer, Scan *scan)
{
    (void)lexer;
    yysymbol_kind_t expected[YYNTOKENS];
    const int count = yypcontext_expected_tokens(parser, expected, YYNTOKENS);
    const char *wanted = NULL;
    for (int i = 0; i < count && wanted == NULL && expected[i] != YYSYMBOL_END; i++)
        wanted = describe(expected[i]);
    scan_unexpected(scan, *yypcontext_location(parser), wanted);
    return 0;
}
