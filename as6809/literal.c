#include "as6809/literal.h"

#include "common/charset.h"
#include "common/number.h"
#include "common/text.h"

#include <ctype.h>
#include <inttypes.h>

enum { CARRIAGE_RETURN = 0x0D };

typedef struct Numeral {
    Slice digits;
    int radix;
    bool is_negative;
} Numeral;

static Numeral after_prefix(Slice text, size_t prefix, int radix)
{
    const bool is_negative = text.length > prefix && text.start[prefix] == '-';
    return (Numeral){slice_between(text.start + prefix + is_negative, slice_end(text)), radix,
                     is_negative};
}

static int suffix_radix(char suffix)
{
    switch (tolower((unsigned char)suffix)) {
    case 'h': return 16;
    case 't': return 10;
    case 'o':
    case 'q': return 8;
    case 'b':
    case 'u': return 2;
    default: return 0;
    }
}

static bool has_only_digits(Slice text, int radix)
{
    for (size_t i = 0; i < text.length; i++) {
        const int digit = number_hex_digit((unsigned char)text.start[i]);
        if (digit < 0 || digit >= radix)
            return false;
    }
    return text.length > 0;
}

static Numeral classify(Slice text, bool zero_means_hexadecimal)
{
    switch (text.start[0]) {
    case '$': return after_prefix(text, 1, 16);
    case '%': return after_prefix(text, 1, 2);
    case '@': return after_prefix(text, 1, 8);
    case '&':
        return starts_with(text.start, "&h") ? after_prefix(text, 2, 16)
                                             : after_prefix(text, 1, 10);
    default: break;
    }
    const bool leading_zero = text.start[0] == '0' && text.length > 1;
    if (leading_zero && starts_with(text.start, "0x"))
        return after_prefix(text, 2, 16);
    const Numeral suffixed = {
        {text.start, text.length - 1}, suffix_radix(text.start[text.length - 1]), false};
    if (suffixed.radix != 0 && has_only_digits(suffixed.digits, suffixed.radix))
        return suffixed;
    if (leading_zero && zero_means_hexadecimal)
        return (Numeral){text, 16, false};
    if (leading_zero && starts_with(text.start, "0b"))
        return after_prefix(text, 2, 2);
    return suffixed.radix != 0 ? suffixed : (Numeral){text, 10, false};
}

bool literal_number(const Context *context, Slice text, int32_t *value)
{
    const Numeral numeral = classify(text, context_is_thomson(context));
    const Span span = context_span(context, text);
    if (!has_only_digits(numeral.digits, numeral.radix))
        return REFUSE(context->report, span, "'%.*s' is not %s number", SHOWN(text),
                      numeral.radix == 16   ? "a hexadecimal"
                      : numeral.radix == 10 ? "a decimal"
                      : numeral.radix == 8  ? "an octal"
                                            : "a binary");
    uint64_t number = 0;
    bool overflows = false;
    for (size_t i = 0; i < numeral.digits.length; i++) {
        number = number * (uint64_t)numeral.radix +
                 (uint64_t)number_hex_digit((unsigned char)numeral.digits.start[i]);
        overflows |= number > UINT32_MAX;
    }
    *value = (int32_t)(uint32_t)(numeral.is_negative ? 0 - number : number);
    if (overflows)
        report_warning(context->report, WARNING_TRUNCATION, span,
                       "the number does not fit in 32 bits and is cut to $%" PRIX32,
                       (uint32_t)*value);
    else if (numeral.radix == 16 && number > 9 && has_only_digits(text, 10))
        report_warning(context->report, WARNING_DIALECT, span,
                       "the leading zero makes this hexadecimal in the Thomson dialect: %" PRId32,
                       *value);
    return true;
}

static int32_t join_characters(char high, char low)
{
    return (uint8_t)high << 8 | (uint8_t)low;
}

/* Whether the second quote of 'a'b starts another character, rather than closing the first. */
static bool has_second_character(const Context *context, const char *text)
{
    if (text[2] != '\'' || ends_operand(text[3]))
        return false;
    if (is_letter(text[3]) || is_digit(text[3]))
        return true;
    return context_is_thomson(context) && text[3] != ')' && text[3] != ']' &&
           (ends_word(text[4]) || text[4] == ',');
}

static size_t single_quoted(const Context *context, const char *text, int32_t *value)
{
    if (context_is_thomson(context) && ends_word(text[1])) {
        *value = CARRIAGE_RETURN;
        return text[1] != '\n' && text[2] == ',' ? 2 : 1; /* the blank may also end the operand */
    }
    if (text[1] == '\n')
        return 0;
    if (has_second_character(context, text)) {
        *value = join_characters(text[1], text[3]);
        return 4;
    }
    *value = (uint8_t)text[1];
    return text[2] == '\'' ? 3 : 2;
}

static size_t two_characters(const Context *context, const char *text, Purpose purpose,
                             int32_t *value)
{
    if (text[1] == '\n' || text[2] == '\n')
        return 0;
    const bool looks_like_one = text[2] == text[0] && text[3] != text[0];
    if (looks_like_one && (purpose == PURPOSE_BYTE || purpose == PURPOSE_IMMEDIATE_BYTE)) {
        *value = (uint8_t)text[1];
        return 3;
    }
    *value = join_characters(text[1], text[2]);
    if (looks_like_one)
        report_warning(context->report, WARNING_DIALECT, context_span(context, (Slice){text, 3}),
                       "this is two characters, the second a quote: $%04" PRIX32, (uint32_t)*value);
    return text[3] == text[0] ? 4 : 3;
}

size_t literal_character(const Context *context, const char *text, Purpose purpose, int32_t *value)
{
    uint32_t code_point;
    const size_t bytes = utf8_decode((const uint8_t *)text + 1, strnlen(text + 1, 4), &code_point);
    if (text[0] == '\'' && bytes > 1) {
        report_error(context->report, context_span(context, (Slice){text, 1 + bytes}),
                     "this character takes %zu bytes, and a quote gives only one: use FCC", bytes);
        return 0;
    }
    const bool is_pair =
        text[0] == '"' || (purpose == PURPOSE_IMMEDIATE_WORD && context_has(context, PRAGMA_M80));
    const size_t length = is_pair ? two_characters(context, text, purpose, value)
                                  : single_quoted(context, text, value);
    if (length == 0)
        report_error(context->report, context_span(context, rest_of_line(text)),
                     "%s must follow the quote", is_pair ? "two characters" : "a character");
    return length;
}

bool literal_find_string(const char *text, Slice *contents)
{
    if (*text == '\n')
        return false;
    const char *end = text + 1;
    while (*end != '\n' && *end != *text)
        end++;
    *contents = slice_between(text + 1, end);
    return *end != '\n';
}

static uint8_t read_code(const char **at, const char *end, int radix, int most_digits)
{
    int code = 0;
    for (int i = 0; i < most_digits && *at < end && has_only_digits((Slice){*at, 1}, radix); i++)
        code = code * radix + number_hex_digit((unsigned char)*(*at)++);
    return (uint8_t)code;
}

uint8_t literal_escape(const char **at, const char *end)
{
    static const char letters[] = "abfnrtv";
    static const char codes[] = "\a\b\f\n\r\t\v";
    if (++*at == end)
        return '\\';
    if (**at >= '0' && **at <= '7')
        return read_code(at, end, 8, 3);
    const char c = *(*at)++;
    if (c == 'x')
        return read_code(at, end, 16, 2);
    const char *letter = strchr(letters, c);
    return (uint8_t)(letter != NULL ? codes[letter - letters] : c);
}

/* Reads an accented letter in any of the ways that a file can hold it. Returns its length, or 0. */
static size_t read_accented(Slice text, Accent *accent, uint8_t *letter)
{
    const uint8_t *bytes = (const uint8_t *)text.start;
    uint32_t code_point;
    if (is_letter(text.start[0])) {
        const size_t mark = utf8_decode(bytes + 1, text.length - 1, &code_point);
        *letter = bytes[0];
        return mark > 0 && charset_combining_accent(code_point, accent) ? 1 + mark : 0;
    }
    const size_t length = utf8_decode(bytes, text.length, &code_point);
    if (length == 0)
        return charset_split(charset_legacy_letter(bytes[0]), accent, letter) ? 1 : 0;
    return charset_split(code_point, accent, letter) ? length : 0;
}

void literal_string_bytes(const Context *context, Slice contents, Buffer *bytes)
{
    const bool is_thomson = context_is_thomson(context);
    const char *end = slice_end(contents);
    bool has_foreign_bytes = false;
    for (const char *at = contents.start; at < end;) {
        Accent accent;
        uint8_t letter;
        const size_t accented =
            is_thomson ? read_accented(slice_between(at, end), &accent, &letter) : 0;
        if (accented > 0) {
            buffer_append(bytes, (uint8_t[]){CHARSET_SS2, (uint8_t)accent, letter}, 3);
            at += accented;
        } else if (*at == '\\' && context_has(context, PRAGMA_C_ESCAPES)) {
            buffer_append_byte(bytes, literal_escape(&at, end));
        } else {
            has_foreign_bytes |= (uint8_t)*at >= 0x80;
            buffer_append_byte(bytes, (uint8_t)*at++);
        }
    }
    if (is_thomson && has_foreign_bytes)
        report_warning(context->report, WARNING_DIALECT, context_span(context, contents),
                       "a character here has no Thomson code; the file's own bytes are used");
}
