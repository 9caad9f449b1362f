#include "as6809/paste.h"

#include "as6809/bounds.h"

typedef struct Call {
    const char *macro_name;
    const Arguments *arguments;
    Dialect dialect;
} Call;

const char *arguments_read(Arguments *arguments, const char *operand)
{
    const char *at = operand;
    while (!ends_word(*at)) {
        if (arguments->ends.count > 0)
            buffer_append_byte(&arguments->joined, ',');
        for (; !ends_word(*at) && *at != ','; at++) {
            if (at[0] == '\\' && at[1] != '\n')
                at++;
            buffer_append_byte(&arguments->joined, (uint8_t)*at);
        }
        ARRAY_PUSH(&arguments->ends, arguments->joined.size);
        if (*at == ',')
            at++;
    }
    buffer_string(&arguments->joined);
    return at;
}

void arguments_free(Arguments *arguments)
{
    buffer_free(&arguments->joined);
    ARRAY_FREE(&arguments->ends);
}

static Slice argument(const Call *call, size_t number)
{
    const Arguments *arguments = call->arguments;
    if (call->dialect == DIALECT_THOMSON)
        number++;
    if (number == 0)
        return slice_of(call->macro_name);
    if (number > arguments->ends.count)
        return slice_of("");
    const char *joined = (const char *)arguments->joined.data;
    const size_t start = number == 1 ? 0 : arguments->ends.items[number - 2] + 1;
    return slice_between(joined + start, joined + arguments->ends.items[number - 1]);
}

static void paste_argument(const Call *call, size_t number, bool wants_length, Buffer *pasted)
{
    const Slice text = argument(call, number);
    if (wants_length)
        buffer_printf(pasted, "%zu", text.length);
    else
        buffer_append(pasted, text.start, text.length);
}

static bool is_length_mark(char c)
{
    return c == 'L' || c == 'l';
}

/* {1} or {L1}. This and paste_mark() return the end of what they replaced, or NULL. */
static const char *paste_braces(const Call *call, const char *at, Buffer *pasted)
{
    const bool wants_length = is_length_mark(at[1]);
    const char *digits = at + (wants_length ? 2 : 1);
    size_t number = 0;
    const char *end = digits;
    for (; is_digit(*end) && number < LIMIT_LINE_LENGTH; end++)
        number = number * 10 + (size_t)(*end - '0');
    if (end == digits || *end != '}')
        return NULL;
    paste_argument(call, number, wants_length, pasted);
    return end + 1;
}

static const char *paste_mark(const Call *call, const char *at, Buffer *pasted)
{
    if (at[0] == '{')
        return call->dialect == DIALECT_THOMSON ? NULL : paste_braces(call, at, pasted);
    if (at[1] == '{')
        return paste_braces(call, at + 1, pasted);
    if (is_length_mark(at[1]) && is_digit(at[2])) {
        paste_argument(call, (size_t)(at[2] - '0'), true, pasted);
        return at + 3;
    }
    if (is_digit(at[1]))
        paste_argument(call, (size_t)(at[1] - '0'), false, pasted);
    else if (at[1] == '#')
        buffer_printf(pasted, "%zu", call->arguments->ends.count);
    else if (at[1] == '*')
        buffer_append(pasted, call->arguments->joined.data, call->arguments->joined.size);
    else
        return NULL;
    return at + 2;
}

bool paste_line(const char *line, const char *macro_name, const Arguments *arguments,
                Dialect dialect, Buffer *pasted)
{
    const Call call = {macro_name, arguments, dialect};
    bool changed = false;
    pasted->size = 0;
    while (pasted->size <= LIMIT_LINE_LENGTH) {
        const size_t plain = strcspn(line, "\\{\n");
        if (line[plain] == '\n' && !changed)
            return false;
        buffer_append(pasted, line, plain);
        line += plain;
        if (*line == '\n')
            break;
        const char *after = paste_mark(&call, line, pasted);
        if (after == NULL)
            buffer_append_byte(pasted, (uint8_t)*line);
        changed |= after != NULL;
        line = after != NULL ? after : line + 1;
    }
    buffer_append_byte(pasted, '\n');
    return changed;
}
