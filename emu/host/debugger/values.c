#include "emu/host/debugger/values.h"

#include "emu/debug/registers.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_UNITS = 0x10000, LONGEST_STRING = 200, LABELLED_FROM = 0x100 };

bool take_format(const char **text, const char *letters, Format *format, Error *error)
{
    *format = (Format){0};
    const char *next = *text;
    if (*next != '/')
        return true;
    for (next++; isdigit((unsigned char)*next); next++) {
        format->count = format->count * 10 + (uint32_t)(*next - '0');
        if (format->count > MOST_UNITS)
            return FAIL(error, "the count is over %d", MOST_UNITS);
    }
    for (; isalpha((unsigned char)*next); next++) {
        if (strchr(letters, *next))
            format->letter = *next;
        else if (strchr("bhw", *next))
            format->size = *next == 'b' ? 1 : 2;
        else
            return FAIL(error, "'%c' is not a format; there are %s", *next, letters);
    }
    *text = skip_blanks(next);
    return true;
}

static void append_bits(Buffer *text, uint64_t value, unsigned size)
{
    unsigned bits = 8 * size;
    while (bits < 64 && value >> bits)
        bits += 8;
    while (bits-- > 0)
        buffer_append_byte(text, value >> bits & 1 ? '1' : '0');
}

static void append_character(Buffer *text, uint8_t code, uint8_t quote)
{
    if (code < ' ' || code > '~')
        buffer_printf(text, "\\x%02X", code);
    else
        buffer_printf(text, "%s%c", code == '\\' || code == quote ? "\\" : "", code);
}

static int64_t as_signed(int64_t value, unsigned size)
{
    int64_t sign = size ? INT64_C(1) << (8 * size - 1) : 0;
    return size ? (value ^ sign) - sign : value;
}

void append_value(Buffer *text, const Symbols *symbols, int64_t value, unsigned size, char letter)
{
    /* A small negative number is shown as the word that it would be in a register. */
    uint64_t bits = value < 0 && value >= INT16_MIN ? (uint16_t)value : (uint64_t)value;
    unsigned width = size ? size : bits > UINT8_MAX ? 2 : 1;
    switch (letter) {
    case 'x': buffer_printf(text, "$%0*" PRIX64, 2 * (int)width, bits); break;
    case 'd': buffer_printf(text, "%" PRId64, as_signed(value, size)); break;
    case 'u': buffer_printf(text, "%" PRIu64, bits); break;
    case 'o': buffer_printf(text, "@%" PRIo64, bits); break;
    case 'a': symbols_append_address(text, symbols, (uint16_t)value); break;
    case 't':
        buffer_append_byte(text, '%');
        append_bits(text, bits, width);
        break;
    case 'c':
        buffer_append_byte(text, '\'');
        append_character(text, (uint8_t)value, '\'');
        buffer_append_byte(text, '\'');
        break;
    default:
        append_value(text, symbols, value, size,
                     value >= LABELLED_FROM && value <= UINT16_MAX ? 'a' : 'x');
        buffer_printf(text, " (%" PRId64 ")", value);
    }
}

static unsigned size_of(const Formula *formula)
{
    const Term *root = formula_root(formula);
    if (root->op == OP_REGISTER)
        return register_size((Register)root->value);
    return root->op == OP_BYTE ? 1 : root->op == OP_WORD ? 2 : 0;
}

static void append_contents(Buffer *text, const Target *target, uint16_t address)
{
    const Symbols *symbols = target->engine->symbols;
    if (!symbols_is_data(symbols, address))
        return;
    uint32_t size = symbols_data_size(symbols, address);
    buffer_append_string(text, ", holding ");
    if (size == 2)
        append_value(text, symbols, view_word(target->machine, SPACE_CPU, address), 2, 0);
    else
        append_value(text, symbols, view_byte(target->machine, SPACE_CPU, address), 1, 0);
    if (size > 2)
        buffer_printf(text, " and %u more bytes", size - 1);
}

bool append_expression(Buffer *text, const Target *target, const char *expression, char letter,
                       Error *error)
{
    Formula formula;
    int64_t value;
    bool evaluated = formula_parse(&formula, expression, target->engine->symbols, error) &&
                     formula_evaluate(&formula, target->machine, &value, error);
    if (evaluated) {
        append_value(text, target->engine->symbols, value, size_of(&formula), letter);
        if (!letter && formula_root(&formula)->op == OP_SYMBOL && value == (uint16_t)value)
            append_contents(text, target, (uint16_t)value);
    }
    formula_free(&formula);
    return evaluated;
}

static void start_row(Console *console, Space space, uint32_t address)
{
    console_say(console, "%s", space_prefix(space));
    symbols_append_address(&console->text, console_symbols(console),
                           (uint16_t)(address % space_size(space)));
    console_say(console, ":");
}

/* Each of these shows one row and returns how many bytes that took. */

static uint32_t show_string(Console *console, Space space, uint32_t address)
{
    start_row(console, space, address);
    console_say(console, " \"");
    uint32_t length = 0;
    for (uint8_t code; length < LONGEST_STRING &&
                       (code = view_byte(console->target->machine, space, address + length++));)
        append_character(&console->text, code, '"');
    console_say(console, "\"\n");
    return length;
}

static uint32_t show_instruction(Console *console, uint32_t address)
{
    Decoded decoded = view_instruction(console->target->machine, &console_symbols(console)->decoder,
                                       (uint16_t)address);
    describe_instruction(&console->text, console->target, &decoded);
    return decoded.size;
}

static uint32_t show_units(Console *console, Space space, uint32_t address, Format format)
{
    const Mo5 *machine = console->target->machine;
    start_row(console, space, address);
    for (uint32_t i = 0; i < format.count; i++) {
        uint32_t at = address + i * format.size;
        unsigned value =
            format.size == 2 ? view_word(machine, space, at) : view_byte(machine, space, at);
        console_say(console, " ");
        if (format.letter == 'x')
            console_say(console, "%0*X", 2 * format.size, value);
        else if (format.letter == 't')
            append_bits(&console->text, value, format.size);
        else
            append_value(&console->text, console_symbols(console), value, format.size,
                         format.letter);
    }
    console_say(console, "\n");
    return format.count * format.size;
}

void show_memory(Console *console, Space space, uint16_t address, Format format)
{
    uint32_t next = address;
    uint32_t in_row = format.letter == 'x'          ? 16U / format.size
                      : strchr("ta", format.letter) ? 4
                                                    : 8;
    for (uint32_t left = format.count; left > 0;) {
        Format row = {1, format.letter, format.size};
        if (format.letter == 'i') {
            next += show_instruction(console, next);
        } else if (format.letter == 's') {
            next += show_string(console, space, next);
        } else {
            row.count = left < in_row ? left : in_row;
            next += show_units(console, space, next, row);
        }
        left -= row.count;
    }
    console->examined = (MemoryRange){space, (uint16_t)(next % space_size(space)), 1};
}

void show_display(Console *console, const Display *display)
{
    Error error;
    int64_t value;
    console_say(console, "%u: %s =", display->number, display->text);
    if (display->format.letter != 'i' && display->format.letter != 's') {
        console_say(console, " ");
        if (!append_expression(&console->text, console->target, display->text,
                               display->format.letter, &error))
            console_say(console, "<%s>", error.message);
        console_say(console, "\n");
    } else if (console_evaluate(console, display->text, &value, &error)) {
        console_say(console, "\n");
        Format format = {display->format.count ? display->format.count : 1, display->format.letter,
                         1};
        show_memory(console, SPACE_CPU, (uint16_t)value, format);
    } else {
        console_say(console, " <%s>\n", error.message);
    }
}
