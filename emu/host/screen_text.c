#include "emu/host/screen_text.h"

#include "common/charset.h"
#include "common/memory.h"
#include "common/text.h"
#include "emu/host/monitor_map.h"

#include <string.h>

enum {
    SHOWN_SIZE = SCREEN_COLUMNS * SCREEN_ROWS * GLYPH_LINES,
    SLOT_BITS = 10, /* a table less than a third full */
};

enum {
    UNKNOWN = 0,
    COVERED = 1, /* by the right half of a wide character */
    FULL_BLOCK = 0x2588,
    SHADED_BLOCK = 0x2592,
};

/* A cell's eight lines, the top one in the highest byte. */
typedef uint64_t Shape;
#define ACCENT_LINES (~(UINT64_MAX >> 8 * GLYPH_ACCENT_LINES))

/* A hash table from shapes to Unicode characters. */
typedef struct Font {
    Shape shapes[1 << SLOT_BITS];
    uint16_t characters[1 << SLOT_BITS];
} Font;

typedef struct Screen {
    Font font;
    uint8_t plane[SHOWN_SIZE];
    uint16_t cells[SCREEN_ROWS][SCREEN_COLUMNS];
} Screen;

static size_t slot_of(const Font *font, Shape shape)
{
    size_t slot = (size_t)(shape * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SLOT_BITS));
    while (font->characters[slot] != UNKNOWN && font->shapes[slot] != shape)
        slot = (slot + 1) % COUNT_OF(font->shapes);
    return slot;
}

static uint16_t look_up(const Font *font, Shape shape)
{
    return font->characters[slot_of(font, shape)];
}

/* Of two characters with one shape, the first stays. */
static void learn(Font *font, Shape shape, uint32_t character)
{
    const size_t slot = slot_of(font, shape);
    if (font->characters[slot] == UNKNOWN) {
        font->shapes[slot] = shape;
        font->characters[slot] = (uint16_t)character;
    }
}

/* A glyph is stored with its bottom line first. */
static Shape glyph(const Mo5 *machine, uint16_t glyphs, unsigned number)
{
    Shape shape = 0;
    for (unsigned line = 0; line < GLYPH_LINES; line++)
        shape |= (Shape)mo5_peek(machine, (uint16_t)(glyphs + GLYPH_LINES * number + line))
                 << 8 * line;
    return shape;
}

/* An accented letter is the accent's top two lines over the letter's lower six. */
static void learn_accents(Font *font, const Mo5 *machine, uint16_t glyphs)
{
    static const Accent accents[] = {ACCENT_GRAVE, ACCENT_ACUTE, ACCENT_CIRCUMFLEX,
                                     ACCENT_DIAERESIS};
    for (unsigned i = 0; i < COUNT_OF(accents); i++) {
        const Shape top = glyph(machine, glyphs, accent_glyph(accents[i])) & ACCENT_LINES;
        for (const char *letter = "aeiouy"; *letter != '\0'; letter++) {
            const Shape plain = glyph(machine, glyphs, (unsigned)(*letter - GLYPH_FIRST_CODE));
            learn(font, top | (plain & ~ACCENT_LINES),
                  charset_join((uint8_t)accents[i], (uint8_t)*letter));
        }
    }
    learn(font, glyph(machine, glyphs, GLYPH_C_CEDILLA), charset_join(ACCENT_CEDILLA, 'c'));
}

static void learn_font(Font *font, const Mo5 *machine, uint16_t glyphs)
{
    for (unsigned number = 0; number < GLYPH_BLOCK; number++)
        learn(font, glyph(machine, glyphs, number), GLYPH_FIRST_CODE + number);
    learn_accents(font, machine, glyphs);
}

static uint8_t byte_at(const Screen *screen, unsigned row, unsigned line, unsigned column)
{
    return screen->plane[(row * GLYPH_LINES + line) * SCREEN_COLUMNS + column];
}

/* Sixteen pixels that come in pairs, as eight; or -1. */
static int halve(unsigned pixels)
{
    if (((pixels ^ pixels >> 1) & 0x5555) != 0)
        return -1;
    int halved = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        halved |= (int)(pixels >> 2 * bit & 1) << bit;
    return halved;
}

typedef struct Size {
    unsigned width, height; /* in cells */
} Size;

/* The eight pixels on one line of a character whose top left cell is given; or -1. */
static int line_of(const Screen *screen, unsigned row, unsigned column, Size size, unsigned line)
{
    const uint8_t left = byte_at(screen, row, line, column);
    return size.width == 1 ? left
                           : halve((unsigned)left << 8 | byte_at(screen, row, line, column + 1));
}

static uint16_t character_at(const Screen *screen, unsigned row, unsigned column, Size size)
{
    Shape shape = 0;
    for (unsigned line = 0; line < GLYPH_LINES * size.height; line += size.height) {
        const int pixels = line_of(screen, row, column, size, line);
        if (pixels < 0 ||
            (size.height == 2 && pixels != line_of(screen, row, column, size, line + 1)))
            return UNKNOWN;
        shape = shape << 8 | (unsigned)pixels;
    }
    const uint16_t character = look_up(&screen->font, shape);
    return character != UNKNOWN ? character : look_up(&screen->font, ~shape);
}

/*
 * Half of an enlarged character can happen to look like a small one, such as a dash. So cells are
 * read as part of a large one as long as one of them is still unknown.
 */
static void read_enlarged(Screen *screen, unsigned row, unsigned column, Size size)
{
    bool any_unknown = false;
    for (unsigned y = row; y < row + size.height; y++)
        for (unsigned x = column; x < column + size.width; x++)
            any_unknown |= screen->cells[y][x] == UNKNOWN;
    const uint16_t character = any_unknown ? character_at(screen, row, column, size) : UNKNOWN;
    if (character == UNKNOWN)
        return;
    for (unsigned y = row; y < row + size.height; y++)
        for (unsigned x = column; x < column + size.width; x++)
            screen->cells[y][x] = ' ';
    uint16_t *bottom = &screen->cells[row + size.height - 1][column];
    bottom[0] = character;
    if (size.width == 2)
        bottom[1] = COVERED;
}

/* Two blank cells between wide characters are one wide space. */
static void find_wide_spaces(uint16_t *cells)
{
    for (unsigned column = 1; column + 3 < SCREEN_COLUMNS; column++)
        if (cells[column - 1] == COVERED && cells[column] == ' ' && cells[column + 1] == ' ' &&
            cells[column + 3] == COVERED)
            cells[column + 1] = COVERED;
}

static void read_cells(Screen *screen)
{
    static const Size enlarged[] = {{2, 2}, {1, 2}, {2, 1}};
    bool any_unknown = false;
    for (unsigned row = 0; row < SCREEN_ROWS; row++) {
        for (unsigned column = 0; column < SCREEN_COLUMNS; column++) {
            screen->cells[row][column] = character_at(screen, row, column, (Size){1, 1});
            any_unknown |= screen->cells[row][column] == UNKNOWN;
        }
    }
    if (!any_unknown)
        return;
    for (size_t i = 0; i < COUNT_OF(enlarged); i++)
        for (unsigned row = 0; row + enlarged[i].height <= SCREEN_ROWS; row++)
            for (unsigned column = 0; column + enlarged[i].width <= SCREEN_COLUMNS; column++)
                read_enlarged(screen, row, column, enlarged[i]);
    for (unsigned row = 0; row < SCREEN_ROWS; row++)
        find_wide_spaces(screen->cells[row]);
}

/*
 * EFCMPT tells whether the cursor is lit, but it is stale for a few instructions around each blink,
 * and once a program has drawn over the cell. So its word is taken only if a character results.
 */
static void remove_cursor(Screen *screen, const Mo5 *machine)
{
    const unsigned offset = peek_word(machine, MONITOR_SCRPT);
    const bool lit = mo5_peek(machine, MONITOR_EFCMPT) != 0;
    const bool blinking = (mo5_peek(machine, MONITOR_STATUS) & MONITOR_STATUS_CURSOR) != 0;
    if (offset >= SHOWN_SIZE || !(lit || blinking))
        return;
    const unsigned row = offset / (SCREEN_COLUMNS * GLYPH_LINES);
    const unsigned column = offset % SCREEN_COLUMNS;
    const uint16_t as_shown = character_at(screen, row, column, (Size){1, 1});
    screen->plane[offset] ^= 0xFF;
    const uint16_t inverted = character_at(screen, row, column, (Size){1, 1});
    const bool is_better = inverted != UNKNOWN && as_shown != ' ' && (lit || as_shown == UNKNOWN);
    if (!is_better && !(lit && as_shown == UNKNOWN))
        screen->plane[offset] ^= 0xFF;
}

static void read_screen(Screen *screen, const Mo5 *machine)
{
    const uint16_t glyphs = peek_word(machine, MONITOR_GENPTR);
    screen->font = (Font){0};
    learn(&screen->font, 0, ' ');
    learn(&screen->font, ~(Shape)0, FULL_BLOCK);
    if (glyphs >= RAM_START && glyphs != MONITOR_FONT)
        learn_font(&screen->font, machine, glyphs);
    learn_font(&screen->font, machine, MONITOR_FONT);
    memcpy(screen->plane, mo5_plane(machine, MO5_PLANE_PIXEL), SHOWN_SIZE);
    remove_cursor(screen, machine);
    read_cells(screen);
}

static void append_row(Buffer *text, const uint16_t *cells, bool trimmed)
{
    unsigned end = SCREEN_COLUMNS;
    while (trimmed && end > 0 && cells[end - 1] == ' ')
        end--;
    for (unsigned column = 0; column < end; column++)
        if (cells[column] != COVERED)
            utf8_append(text, cells[column] == UNKNOWN ? SHADED_BLOCK : cells[column]);
}

static void append_lines(Buffer *text, const Screen *screen)
{
    for (unsigned row = 0; row < SCREEN_ROWS; row++) {
        append_row(text, screen->cells[row], true);
        buffer_append_byte(text, '\n');
    }
}

void screen_text(const Mo5 *machine, Buffer *text)
{
    Screen screen;
    read_screen(&screen, machine);
    append_lines(text, &screen);
}

bool screen_shows(const Mo5 *machine, const char *wanted)
{
    Screen screen;
    read_screen(&screen, machine);
    Buffer text = {0};
    if (strchr(wanted, '\n') != NULL)
        append_lines(&text, &screen);
    else
        for (unsigned row = 0; row < SCREEN_ROWS; row++)
            append_row(&text, screen.cells[row], false);
    const bool shown = strstr(buffer_string(&text), wanted) != NULL;
    buffer_free(&text);
    return shown;
}

static bool is_blank_from(const uint16_t *cells, unsigned column)
{
    while (column < SCREEN_COLUMNS && cells[column] == ' ')
        column++;
    return column == SCREEN_COLUMNS;
}

static bool is_prompt(const uint16_t *cells)
{
    return cells[0] == 'O' && cells[1] == 'K' && is_blank_from(cells, 2);
}

bool screen_shows_prompt(const Mo5 *machine)
{
    const unsigned row = mo5_peek(machine, MONITOR_RANG);
    if (row == 0 || row >= SCREEN_ROWS || mo5_peek(machine, MONITOR_COLN) != 1 ||
        (mo5_peek(machine, MONITOR_STATUS) & MONITOR_STATUS_CURSOR) == 0)
        return false;
    Screen screen;
    read_screen(&screen, machine);
    return is_prompt(screen.cells[row - 1]);
}

void screen_answer(const Mo5 *machine, Buffer *text)
{
    enum { ROWS_AT_MOST = 4 };
    Screen screen;
    read_screen(&screen, machine);
    const int end = mo5_peek(machine, MONITOR_RANG) % SCREEN_ROWS - 1;
    int first = end > ROWS_AT_MOST ? end - ROWS_AT_MOST : 0;
    for (int row = 0; row < end; row++)
        if (is_prompt(screen.cells[row]) && row + 2 > first)
            first = row + 2; /* past that prompt's command */
    const size_t start = text->size;
    for (int row = first; row < end; row++) {
        if (is_blank_from(screen.cells[row], 0))
            continue;
        if (text->size > start)
            buffer_append_byte(text, '\n');
        append_row(text, screen.cells[row], true);
    }
}
