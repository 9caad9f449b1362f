/* Text to terms, by recursive descent. formula.c evaluates them. */
#include "emu/debug/formula.h"

#include "common/number.h"
#include "emu/debug/registers.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct Parser {
    const char *next;
    Formula *formula;
    const Symbols *symbols;
    unsigned nesting;
    Error *error;
} Parser;

typedef struct Word {
    const char *name;
    Operator op;
    int64_t value;
} Word;

/* An operator comes before those that are the start of it. */
static const struct {
    const char *text;
    Operator op;
    unsigned rank;
} binary_operators[] = {
    {"||", OP_EITHER, 1},
    {"&&", OP_BOTH, 2},
    {"|", OP_OR, 3},
    {"^", OP_XOR, 4},
    {"&", OP_AND, 5},
    {"==", OP_EQUAL, 6},
    {"!=", OP_NOT_EQUAL, 6},
    {"<>", OP_NOT_EQUAL, 6},
    {"<<", OP_SHIFT_LEFT, 8},
    {">>", OP_SHIFT_RIGHT, 8},
    {"<=", OP_LESS_OR_EQUAL, 7},
    {">=", OP_GREATER_OR_EQUAL, 7},
    {"<", OP_LESS, 7},
    {">", OP_GREATER, 7},
    {"+", OP_ADD, 9},
    {"-", OP_SUBTRACT, 9},
    {"*", OP_MULTIPLY, 10},
    {"/", OP_DIVIDE, 10},
    {"%", OP_REMAINDER, 10},
};

static const Word functions[] = {
    {"byte", OP_BYTE, SPACE_CPU},      {"word", OP_WORD, SPACE_CPU},
    {"pixel", OP_BYTE, SPACE_PIXEL},   {"form", OP_BYTE, SPACE_PIXEL},
    {"colour", OP_BYTE, SPACE_COLOUR}, {"color", OP_BYTE, SPACE_COLOUR},
    {"int8", OP_SIGNED8, 0},           {"int16", OP_SIGNED16, 0},
};

static const Word variables[] = {
    {"cycles", OP_CYCLES, 0},
    {"frame", OP_FRAME, 0},
    {"line", OP_LINE, 0},
    {"column", OP_COLUMN, 0},
};

/* For the habit of *(char *)ADDRESS and {short}ADDRESS. An int is 16 bits on a 6809. */
static const Word types[] = {
    {"char", OP_BYTE, SPACE_CPU},     {"byte", OP_BYTE, SPACE_CPU}, {"uint8_t", OP_BYTE, SPACE_CPU},
    {"short", OP_WORD, SPACE_CPU},    {"word", OP_WORD, SPACE_CPU}, {"int", OP_WORD, SPACE_CPU},
    {"uint16_t", OP_WORD, SPACE_CPU},
};

static bool parse_binary(Parser *parser, unsigned least_rank);
static bool parse_unary(Parser *parser);

static void skip_blanks(Parser *parser)
{
    parser->next += strspn(parser->next, " \t");
}

static bool accept(Parser *parser, const char *text)
{
    skip_blanks(parser);
    size_t length = strlen(text);
    if (strncmp(parser->next, text, length) != 0)
        return false;
    parser->next += length;
    return true;
}

static bool expected(const Parser *parser, const char *what)
{
    if (*parser->next == '\0')
        return FAIL(parser->error, "expected %s at the end of the expression", what);
    return FAIL(parser->error, "expected %s at '%.40s'", what, parser->next);
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || (text[length] && strchr("_.@$?", text[length])))
        length++;
    return length;
}

static const Word *find_word(const Word *words, size_t count, const char *name, size_t length)
{
    for (size_t i = 0; i < count; i++)
        if (strlen(words[i].name) == length && strncmp(words[i].name, name, length) == 0)
            return &words[i];
    return NULL;
}

static uint16_t last_term(const Parser *parser)
{
    return (uint16_t)(parser->formula->count - 1);
}

static bool add_term(Parser *parser, Term term)
{
    if (parser->formula->count == FORMULA_MOST_TERMS)
        return FAIL(parser->error, "the expression has more than %d terms", FORMULA_MOST_TERMS);
    ARRAY_PUSH(parser->formula, term);
    return true;
}

static bool add_leaf(Parser *parser, Operator op, int64_t value)
{
    return add_term(parser, (Term){.op = op, .value = value});
}

static bool add_unary(Parser *parser, Operator op, int64_t value)
{
    return add_term(parser, (Term){.op = op, .left = last_term(parser), .value = value});
}

static bool parse_digits(Parser *parser, size_t prefix, int base)
{
    const char *start = parser->next, *digits = start + prefix;
    int length = (int)name_length(digits);
    int64_t value = 0;
    bool is_number = length > 0;
    for (int i = 0; is_number && i < length; i++) {
        int digit = number_hex_digit(digits[i]);
        is_number = digit >= 0 && digit < base;
        if (is_number && value > (INT64_MAX - digit) / base)
            return FAIL(parser->error, "'%.*s' is too large", (int)prefix + length, start);
        value = is_number ? value * base + digit : 0;
    }
    if (!is_number)
        return FAIL(parser->error, "'%.*s' is not a number%s", (int)prefix + length, start,
                    *start == '$' ? " or a register" : "");
    parser->next = digits + length;
    return add_leaf(parser, OP_NUMBER, value);
}

/* $a, $b, $d and $cc are registers, as in gdb; $A, $0a and $CC are numbers. */
static bool parse_dollar(Parser *parser)
{
    const char *name = parser->next + 1;
    size_t length = name_length(name);
    const Word *variable = find_word(variables, COUNT_OF(variables), name, length);
    Register found;
    bool is_register = register_find(name, length, &found) && strspn(name, "ABCD") != length;
    if (!variable && !is_register)
        return parse_digits(parser, 1, 16);
    parser->next = name + length;
    return variable ? add_leaf(parser, variable->op, 0) : add_leaf(parser, OP_REGISTER, found);
}

static bool parse_enclosed(Parser *parser, const char *closer)
{
    if (!parse_binary(parser, 0))
        return false;
    return accept(parser, closer) || expected(parser, *closer == ')' ? "')'" : "']'");
}

/* The bit of CC that "cc.z" names, or 0. */
static int64_t flag_of(const char *name, size_t length)
{
    if (length != strlen("cc.z") || strncasecmp(name, "cc.", length - 1) != 0)
        return 0;
    const char *letter = strchr(flag_letters, toupper((unsigned char)name[length - 1]));
    return letter ? M6809_CC_E >> (letter - flag_letters) : 0;
}

static bool parse_name(Parser *parser)
{
    const char *name = parser->next;
    size_t length = name_length(name);
    parser->next += length;

    const Word *function = find_word(functions, COUNT_OF(functions), name, length);
    if (function && accept(parser, "("))
        return parse_enclosed(parser, ")") && add_unary(parser, function->op, function->value);

    const Symbol *symbol = symbols_find(parser->symbols, name, length);
    if (!symbol || symbol->is_firmware) {
        Register found;
        if (register_find(name, length, &found))
            return add_leaf(parser, OP_REGISTER, found);
        if (flag_of(name, length))
            return add_leaf(parser, OP_FLAG, flag_of(name, length));
    }
    int32_t value;
    return symbols_value(parser->symbols, name, length, &value, parser->error) &&
           add_leaf(parser, OP_SYMBOL, value);
}

static bool parse_primary(Parser *parser)
{
    if (accept(parser, "("))
        return parse_enclosed(parser, ")");
    if (accept(parser, "["))
        return parse_enclosed(parser, "]") && add_unary(parser, OP_WORD, SPACE_CPU);

    const char *text = parser->next;
    if (text[0] == '\'' && text[1] != '\0') {
        parser->next += text[2] == '\'' ? 3 : 2;
        return add_leaf(parser, OP_NUMBER, (unsigned char)text[1]);
    }
    if (text[0] == '$')
        return parse_dollar(parser);
    if (text[0] == '%')
        return parse_digits(parser, 1, 2);
    if (strncasecmp(text, "0x", 2) == 0 || strncasecmp(text, "&h", 2) == 0)
        return parse_digits(parser, 2, 16);
    if (strncasecmp(text, "0b", 2) == 0)
        return parse_digits(parser, 2, 2);
    if (isdigit((unsigned char)text[0]))
        return parse_digits(parser, 0, 10);
    return name_length(text) > 0 ? parse_name(parser) : expected(parser, "a value");
}

/* Takes OPENER, a type and CLOSER if they come next, where `closer` may be "*)". */
static const Word *accept_type(Parser *parser, const char *opener, const char *closer)
{
    const char *start = parser->next;
    if (accept(parser, opener)) {
        accept(parser, "unsigned ");
        skip_blanks(parser);
        size_t length = name_length(parser->next);
        const Word *type = find_word(types, COUNT_OF(types), parser->next, length);
        parser->next += length;
        if (type && accept(parser, closer))
            return type;
    }
    parser->next = start;
    return NULL;
}

/* &label is the label, as gdb has it, unless it reads as BASIC's &H1F. */
static bool accept_address_of(Parser *parser)
{
    const char *text = parser->next;
    if (text[0] != '&')
        return false;
    size_t length = name_length(text + 1);
    if (length > 1 && toupper((unsigned char)text[1]) == 'H' &&
        strspn(text + 2, "0123456789abcdefABCDEF") == length - 1)
        return false;
    parser->next++;
    return true;
}

static bool parse_prefixed(Parser *parser)
{
    const Word *type = accept_type(parser, "{", "}");
    if (type || accept(parser, "*")) {
        type = type ? type : accept_type(parser, "(", "*)");
        return parse_unary(parser) && add_unary(parser, type ? type->op : OP_BYTE, SPACE_CPU);
    }
    if (accept(parser, "-"))
        return parse_unary(parser) && add_unary(parser, OP_NEGATE, 0);
    if (accept(parser, "~"))
        return parse_unary(parser) && add_unary(parser, OP_COMPLEMENT, 0);
    if (accept(parser, "!"))
        return parse_unary(parser) && add_unary(parser, OP_NOT, 0);
    if (accept(parser, "+") || accept(parser, "#") || accept_address_of(parser))
        return parse_unary(parser);
    return parse_primary(parser);
}

static bool parse_unary(Parser *parser)
{
    if (parser->nesting == FORMULA_MOST_NESTING)
        return FAIL(parser->error, "the expression is nested more than %d deep",
                    FORMULA_MOST_NESTING);
    parser->nesting++;
    bool parsed = parse_prefixed(parser);
    parser->nesting--;
    return parsed;
}

static bool parse_binary(Parser *parser, unsigned least_rank)
{
    if (!parse_unary(parser))
        return false;
    for (;;) {
        skip_blanks(parser);
        const char *start = parser->next;
        size_t i = 0;
        while (i < COUNT_OF(binary_operators) && !accept(parser, binary_operators[i].text))
            i++;
        if (i == COUNT_OF(binary_operators) || binary_operators[i].rank < least_rank) {
            parser->next = start;
            return true;
        }
        uint16_t left = last_term(parser);
        if (!parse_binary(parser, binary_operators[i].rank + 1) ||
            !add_term(parser, (Term){binary_operators[i].op, left, last_term(parser), 0}))
            return false;
    }
}

bool formula_parse_start(Formula *formula, const char **text, const Symbols *symbols, Error *error)
{
    *formula = (Formula){0};
    Parser parser = {*text, formula, symbols, 0, error};
    if (!parse_binary(&parser, 0)) {
        formula_free(formula);
        return false;
    }
    *text = parser.next;
    return true;
}

bool formula_parse(Formula *formula, const char *text, const Symbols *symbols, Error *error)
{
    if (!formula_parse_start(formula, &text, symbols, error))
        return false;
    if (*text == '\0')
        return true;
    formula_free(formula);
    return FAIL(error, "expected an operator at '%.40s'%s", text,
                *text == '=' ? "; to compare, write ==" : "");
}

bool formula_value(const char *text, const Symbols *symbols, const Mo5 *machine, int64_t *value,
                   Error *error)
{
    Formula formula;
    bool evaluated = formula_parse(&formula, text, symbols, error) &&
                     formula_evaluate(&formula, machine, value, error);
    formula_free(&formula);
    return evaluated;
}
