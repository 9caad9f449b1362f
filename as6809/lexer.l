/*
 * The tokens of an operand. The same character can be several things ('*' is the address, a
 * product or the mark of direct mode), so a start condition says what may come next.
 * Each token's location is a Slice of the source line itself.
 */
%top{
#include "as6809/parser.h"

/* For flex's own code. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
}

%option reentrant bison-bridge bison-locations extra-type="Scan *"
%option prefix="operand_" outfile="lex.yy.c"
%option full ecs 8bit batch never-interactive nodefault caseless warn
%option noyywrap noinput nounput nounistd noyyalloc noyyrealloc noyyfree

%{
#define YYSTYPE OPERAND_STYPE
#define YYLTYPE OPERAND_LTYPE

#define YY_INPUT(buffer, result, room) (result) = (int)scan_feed(yyextra, buffer, (size_t)(room))
#define YY_USER_ACTION *yylloc = (Slice){yyextra->cursor, (size_t)yyleng}; yyextra->cursor += yyleng;

/* Gives back all but the first characters of the match. */
#define KEEP(count) \
    do { \
        yylloc->length = (count); \
        yyextra->cursor = slice_end(*yylloc); \
        yyless((int)yylloc->length); \
    } while (0)

#define GIVE(token, value, next) do { *yylval = (value); BEGIN(next); return (token); } while (0)
#define BINARY(rank, operation) GIVE(rank, operation, TERM)
#define AGAIN_AS_TERM do { KEEP(0); BEGIN(TERM); } while (0)
#define THOMSON context_is_thomson(yyextra->context)
%}

/* At the start of an address or of a branch's target; before a value; after one; among registers. */
%x ADDRESS TARGET TERM OPERATOR REGISTERS

blank       [ \t\f\v]
alnum       [a-z0-9]
name_start  [a-z_.@?\x80-\xff]
name_rest   [a-z0-9_.@?$\x80-\xff]
name        {name_start}{name_rest}*(\{[^}\n]*\})?|[0-9][a-z0-9_@?]*\${name_rest}*
number      [$%&]-?{alnum}*|[0-9]{alnum}*|@[0-9]{alnum}*

%%

%{
    if (!yyextra->has_started) {
        yyextra->has_started = true;
        yy_flush_buffer(YY_CURRENT_BUFFER, yyscanner);
        *yylloc = (Slice){yyextra->cursor, 0};
        switch (yyextra->goal) {
        case GOAL_EXPRESSION: GIVE(WANT_EXPRESSION, 0, TERM);
        case GOAL_ADDRESS: GIVE(WANT_ADDRESS, 0, ADDRESS);
        case GOAL_BRANCH: GIVE(WANT_TARGET, 0, TARGET);
        case GOAL_REGISTERS: GIVE(WANT_REGISTERS, 0, REGISTERS);
        }
    }
%}

<*>{blank}  { if (!context_has(yyextra->context, PRAGMA_BLANKS_IN_OPERANDS)) return END; }
<*>[;\n]    return END;

<ADDRESS>{
"#"                     GIVE('#', 0, TERM);
"["                     return '[';
","                     GIVE(',', 0, REGISTERS);
"<<"/[^ \t\n;,\]]       GIVE(SIZE_MARK, MARK_5_BITS, TERM);
"<"/[^ \t\n;,\]]        GIVE(SIZE_MARK, MARK_8_BITS, TERM);
">"/[^ \t\n;,\]]        GIVE(SIZE_MARK, MARK_16_BITS, TERM);
"*"/{name_rest}         GIVE(SIZE_MARK, MARK_8_BITS, TERM);
"*"/"."(and|or|xor|div|mod|equ|neq)"."  GIVE(HERE, 0, OPERATOR);
a                       { if (scan_comma_follows(yyextra)) GIVE(ACCUMULATOR, INDEX_A, OPERATOR); AGAIN_AS_TERM; }
b                       { if (scan_comma_follows(yyextra)) GIVE(ACCUMULATOR, INDEX_B, OPERATOR); AGAIN_AS_TERM; }
d                       { if (scan_comma_follows(yyextra)) GIVE(ACCUMULATOR, INDEX_D, OPERATOR); AGAIN_AS_TERM; }
0                       { yyextra->operand->is_literal_zero = scan_comma_follows(yyextra); AGAIN_AS_TERM; }
.                       AGAIN_AS_TERM;
}

    /* Before an operator, '<' and '>' are branch points. */
<TARGET>{
"#"                     BEGIN(TERM);
"<"/[(<>*]|{name_rest}  GIVE(SIZE_MARK, MARK_8_BITS, TERM);
">"/[(<>*]|{name_rest}  GIVE(SIZE_MARK, MARK_16_BITS, TERM);
.                       AGAIN_AS_TERM;
}

<TERM>{
"*"|"."                 GIVE(HERE, 0, OPERATOR);
"<"|">"                 GIVE(BRANCH_POINT, 0, OPERATOR);
"("                     return '(';
"+"                     return PLUS_SIGN;
"-"                     GIVE(UNARY, TERM_NEGATE, TERM);
[~^!:]|".not."          GIVE(UNARY, TERM_COMPLEMENT, TERM);
{number}                {
                            BEGIN(OPERATOR);
                            return literal_number(yyextra->context, *yylloc, yylval) ? NUMBER : OPERAND_error;
                        }
['"].{0,3}              {
                            KEEP(literal_character(yyextra->context, yylloc->start, yyextra->purpose, yylval));
                            BEGIN(OPERATOR);
                            return yylloc->length > 0 ? NUMBER : OPERAND_error;
                        }
{name}                  {
                            if (yytext[0] == '.' && starts_with(yytext, ".not.") &&
                                !context_is_defined(yyextra->context, *yylloc)) {
                                KEEP(strlen(".not."));
                                GIVE(UNARY, TERM_COMPLEMENT, TERM);
                            }
                            KEEP(scan_name_length(yyextra, *yylloc));
                            GIVE(NAME, 0, OPERATOR);
                        }
}

<OPERATOR>{
")"                     return ')';
"]"                     return ']';
","                     GIVE(',', 0, REGISTERS);
"?"                     BINARY('?', 0);
":"                     BINARY(':', 0);
"*"                     BINARY(PRODUCT, TERM_MULTIPLY);
"/"|"\\"|".div."        BINARY(PRODUCT, TERM_DIVIDE);
"%"|".mod."             BINARY(PRODUCT, TERM_MODULO);
"<<"                    BINARY(PRODUCT, TERM_SHIFT_LEFT);
">>"                    BINARY(PRODUCT, TERM_SHIFT_RIGHT);
".and."                 BINARY(THOMSON_AND, TERM_AND);
".or."                  BINARY(THOMSON_OR, TERM_OR);
".xor."                 BINARY(THOMSON_OR, TERM_XOR);
"+"                     BINARY(SUM, TERM_ADD);
"-"                     BINARY(SUM, TERM_SUBTRACT);
"&"                     BINARY(THOMSON ? THOMSON_AND : BIT_AND, TERM_AND);
"|"|"!"                 BINARY(THOMSON ? THOMSON_OR : BIT_OR, TERM_OR);
"^"                     BINARY(THOMSON ? THOMSON_OR : BIT_OR, TERM_XOR);
"::"                    BINARY(JOIN, 0);
"=="                    BINARY(COMPARISON, TERM_EQUAL);
"<>"|"!="               BINARY(COMPARISON, TERM_NOT_EQUAL);
"<"                     { if (THOMSON) BINARY(PRODUCT, OPERATOR_THOMSON_SHIFT); BINARY(COMPARISON, TERM_LESS); }
"<="                    BINARY(COMPARISON, TERM_LESS_OR_EQUAL);
">"                     BINARY(COMPARISON, TERM_GREATER);
">="                    BINARY(COMPARISON, TERM_GREATER_OR_EQUAL);
"="|".equ."             BINARY(COMPARISON, OPERATOR_THOMSON_EQUAL);
".neq."                 BINARY(COMPARISON, OPERATOR_THOMSON_NOT_EQUAL);
"||"                    BINARY(LOGICAL_OR, TERM_LOGICAL_OR);
"&&"                    {
                            if (!THOMSON)
                                BINARY(LOGICAL_AND, TERM_LOGICAL_AND);
                            KEEP(1); /* the second one marks a decimal number */
                            BINARY(THOMSON_AND, TERM_AND);
                        }
{alnum}+                return STRAY;
}

<REGISTERS>{
{alnum}+                return scan_register(yyextra, *yylloc, yylval) ? REGISTER : OPERAND_error;
"+"                     GIVE(INCREMENT, INDEX_INCREMENT1, REGISTERS);
"++"                    GIVE(INCREMENT, INDEX_INCREMENT2, REGISTERS);
"-"                     GIVE(DECREMENT, INDEX_DECREMENT1, REGISTERS);
"--"                    GIVE(DECREMENT, INDEX_DECREMENT2, REGISTERS);
[,\]]                   return yytext[0];
"*"                     return yyextra->goal == GOAL_REGISTERS ? END : STRAY; /* a comment, to lwasm */
}

<*>.                    return STRAY;

%%

void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    return memory_resize(NULL, size, 1);
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner)
{
    return memory_resize(memory, size, 1);
}

void yyfree(void *memory, yyscan_t scanner)
{
    free(memory);
}
