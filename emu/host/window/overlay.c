#include "emu/host/window/overlay.h"

#include "common/memory.h"
#include "emu/core/mo5.h"

#include <stdio.h>
#include <string.h>

enum {
    PADDING = 4,
    LINE_HEIGHT = 10,
    COLUMNS = (SAFE_WIDTH - 2 * PADDING) / LETTER_SIZE,
    MESSAGE_LINES = 8,
    BAR_HEIGHT = LINE_HEIGHT + PADDING,
};

enum {
    WHITE = 0xFFFFFF,
    YELLOW = 0xFFE066,
    RED = 0xFF9C9C,
    CYAN = 0x7FE8FF,
    PANEL = 0x15202E,
    GREY = 0x56607A,
};

typedef struct HelpLine {
    const char *key, *effect;
} HelpLine;

static const HelpLine window_keys[] = {
    {"F1", "this help"},   {"F2", "save state"},    {"F3", "load state"},
    {"F4", "rewind tape"}, {"F5", "reset"},         {"+Shift", "restart"},
    {"F6", "pause"},       {"F7", "hold: go back"}, {"F8", "hold: go fast"},
    {"F9", "paste"},       {"F10", "key joystick"}, {"F11", "full screen"},
    {"F12", "screenshot"},
};

static const HelpLine mo5_keys[] = {
    {"Enter", "ENTREE"}, {"Esc", "STOP"},  {"Ctrl", "CNT"},          {"Left Alt", "BASIC"},
    {"Shift", "SHIFT"},  {"Tab", "ACC"},   {"End", "RAZ"},           {"Insert", "INS"},
    {"Delete", "EFF"},   {"Home", "home"}, {"Backspace", "rub out"}, {"Mouse", "light pen"},
};

static const char *const help_notes[] = {
    "Shift+space turns small letters on, off.",
    "Key joystick: arrows, space or right Ctrl",
    "Drop a file here to run it. To change the",
    "tape only, pause first.",
};

static int write_string(Canvas *canvas, int x, int y, const char *text, uint32_t colour)
{
    return canvas_write(canvas, x, y, text, strlen(text), colour);
}

static void draw_help_column(Canvas *canvas, int x, int key_columns, const char *title,
                             const HelpLine *lines, size_t count)
{
    int y = 2 * PADDING;
    write_string(canvas, x, y, title, CYAN);
    y += PADDING;
    for (size_t i = 0; i < count; i++) {
        y += LINE_HEIGHT;
        write_string(canvas, x, y, lines[i].key, YELLOW);
        write_string(canvas, x + key_columns * LETTER_SIZE, y, lines[i].effect, WHITE);
    }
}

static void draw_help(Canvas *canvas)
{
    canvas_fill(canvas, (Box){0, 0, SAFE_WIDTH, SAFE_HEIGHT}, PANEL);
    draw_help_column(canvas, PADDING, 7, "Emulator", window_keys, COUNT_OF(window_keys));
    draw_help_column(canvas, PADDING + 22 * LETTER_SIZE, 10, "MO5 keys", mo5_keys,
                     COUNT_OF(mo5_keys));
    const int top = SAFE_HEIGHT - PADDING - (int)COUNT_OF(help_notes) * LINE_HEIGHT;
    canvas_fill(canvas, (Box){PADDING, top - 2 * PADDING, SAFE_WIDTH - 2 * PADDING, 1}, GREY);
    for (size_t i = 0; i < COUNT_OF(help_notes); i++)
        write_string(canvas, PADDING, top + (int)i * LINE_HEIGHT, help_notes[i], WHITE);
}

static void draw_badge(Canvas *canvas, const char *badge)
{
    const int width = (int)strlen(badge) * LETTER_SIZE + 2 * PADDING;
    canvas_fill(canvas, (Box){SAFE_WIDTH - width, 0, width, BAR_HEIGHT}, PANEL);
    write_string(canvas, SAFE_WIDTH - width + PADDING, PADDING - 1, badge, YELLOW);
}

/* The bytes of the first line, broken at a blank if there is one, and never inside a character. */
static size_t line_length(const char *text)
{
    size_t length = 0;
    size_t last_blank = 0;
    for (int columns = 0; text[length] != '\0'; length++) {
        if (text[length] == ' ')
            last_blank = length;
        if ((text[length] & 0xC0) != 0x80 && ++columns > COLUMNS)
            return last_blank > 0 ? last_blank : length;
    }
    return length;
}

static void draw_message(Canvas *canvas, const char *message, Severity severity, int bottom)
{
    const char *lines[MESSAGE_LINES];
    int count = 0;
    for (const char *rest = message; *rest != '\0' && count < MESSAGE_LINES;) {
        lines[count++] = rest;
        rest += line_length(rest);
        rest += strspn(rest, " ");
    }
    const int height = count * LINE_HEIGHT + PADDING;
    const uint32_t colour = severity == SEVERITY_NOTE      ? WHITE
                            : severity == SEVERITY_WARNING ? YELLOW
                                                           : RED;
    canvas_fill(canvas, (Box){0, bottom - height, SAFE_WIDTH, height}, PANEL);
    for (int i = 0; i < count; i++)
        canvas_write(canvas, PADDING, bottom - height + PADDING - 1 + i * LINE_HEIGHT, lines[i],
                     line_length(lines[i]), colour);
}

static void draw_deck(Canvas *canvas, const DeckStatus *deck)
{
    const int top = SAFE_HEIGHT - BAR_HEIGHT;
    const unsigned position = (unsigned)(deck->position / MO5_CLOCK_HZ);
    const unsigned length = (unsigned)(deck->length / MO5_CLOCK_HZ);
    char text[COLUMNS + 1] = "Tape motor on";
    if (deck->length > 0)
        snprintf(text, sizeof text, "Tape %u:%02u of %u:%02u", position / 60, position % 60,
                 length / 60, length % 60);
    canvas_fill(canvas, (Box){0, top, SAFE_WIDTH, BAR_HEIGHT}, PANEL);
    const int left = write_string(canvas, PADDING, top + PADDING - 1, text, WHITE) + LETTER_SIZE;
    if (deck->length == 0)
        return;
    Box bar = {left, top + PADDING + 1, SAFE_WIDTH - PADDING - left, PADDING};
    canvas_fill(canvas, bar, GREY);
    bar.width = (int)((uint64_t)bar.width * deck->position / deck->length);
    canvas_fill(canvas, bar, CYAN);
}

void overlay_draw(const Overlay *overlay, Canvas *canvas)
{
    if (overlay->help) {
        draw_help(canvas);
        return;
    }
    if (overlay->badge != NULL)
        draw_badge(canvas, overlay->badge);
    if (overlay->deck != NULL)
        draw_deck(canvas, overlay->deck);
    if (overlay->message != NULL)
        draw_message(canvas, overlay->message, overlay->severity,
                     SAFE_HEIGHT - (overlay->deck != NULL ? BAR_HEIGHT : 0));
}
