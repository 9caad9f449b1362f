/*
 * Pieces of a source line, and the classes of its characters.
 * A line is never copied or cut: it ends at its '\n', and a Slice points into it.
 */
#ifndef MO5KIT_AS6809_SLICE_H
#define MO5KIT_AS6809_SLICE_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

typedef struct Slice {
    const char *start;
    size_t length;
} Slice;

enum { SLICE_SHOWN_LIMIT = 200 };

/* The arguments for "%.*s" in a message, where an absurdly long name is cut. */
#define SHOWN(slice) \
    (int)((slice).length < SLICE_SHOWN_LIMIT ? (slice).length : SLICE_SHOWN_LIMIT), (slice).start

static inline Slice slice_between(const char *start, const char *end)
{
    return (Slice){start, (size_t)(end - start)};
}

static inline Slice slice_of(const char *text)
{
    return (Slice){text, strlen(text)};
}

static inline const char *slice_end(Slice slice)
{
    return slice.start + slice.length;
}

/* Case is ignored, here and in starts_with(). */
static inline bool slice_is(Slice slice, const char *word)
{
    return strlen(word) == slice.length && strncasecmp(slice.start, word, slice.length) == 0;
}

static inline bool starts_with(const char *text, const char *word)
{
    return strncasecmp(text, word, strlen(word)) == 0;
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_name_character(char c)
{
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '@' || c == '$' ||
           c == '?' || (unsigned char)c >= 0x80;
}

static inline bool ends_word(char c)
{
    return c == '\n' || is_blank(c);
}

static inline bool ends_operand(char c)
{
    return c == ';' || ends_word(c);
}

static inline const char *skip_blanks(const char *text)
{
    while (is_blank(*text))
        text++;
    return text;
}

/* The text up to a blank, the end of the line, or one of `stops`. */
static inline Slice word_at(const char *text, const char *stops)
{
    const char *end = text;
    while (!ends_word(*end) && strchr(stops, *end) == NULL)
        end++;
    return slice_between(text, end);
}

static inline Slice rest_of_line(const char *text)
{
    return slice_between(text, strchr(text, '\n'));
}

/* Text pasted from a web page has these where blanks were meant: $A0 in Latin-1, $C2 $A0 in UTF-8.
 */
static inline bool has_no_break_space(Slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char before = i > 0 ? (unsigned char)text.start[i - 1] : 0;
        if ((unsigned char)text.start[i] == 0xA0 && (before < 0x80 || before == 0xC2))
            return true;
    }
    return false;
}

#endif
