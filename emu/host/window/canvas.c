#include "emu/host/window/canvas.h"

#include "common/charset.h"
#include "common/text.h"
#include "emu/host/monitor_map.h"
#include "firmware/firmware.h"

void canvas_paint_frame(Canvas *canvas, const Mo5Frame *frame)
{
    for (size_t y = 0; y < MO5_FRAME_HEIGHT; y++)
        for (size_t x = 0; x < MO5_FRAME_WIDTH; x++)
            canvas->pixels[y][x] = mo5_palette[frame->pixels[y][x]];
}

void canvas_fill(Canvas *canvas, Box box, uint32_t colour)
{
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++)
            if (x >= 0 && x < SAFE_WIDTH && y >= 0 && y < SAFE_HEIGHT)
                canvas->pixels[SAFE_TOP + y][SAFE_LEFT + x] = colour;
}

/* Line 0 is the top one. */
static uint8_t glyph_line(unsigned glyph, int line)
{
    const uint8_t *font = firmware_monitor_rom + (MONITOR_FONT - MONITOR_START);
    return font[(glyph + 1) * GLYPH_LINES - 1 - (unsigned)line];
}

static uint8_t letter_line(uint32_t code_point, int line)
{
    Accent accent;
    uint8_t letter = '?';
    if (code_point >= GLYPH_FIRST_CODE && code_point < GLYPH_FIRST_CODE + GLYPH_BLOCK)
        return glyph_line(code_point - GLYPH_FIRST_CODE, line);
    if (charset_split(code_point, &accent, &letter) && letter >= 'a') {
        if (accent == ACCENT_CEDILLA)
            return glyph_line(GLYPH_C_CEDILLA, line);
        if (line < GLYPH_ACCENT_LINES)
            return glyph_line(accent_glyph(accent), line);
    }
    return glyph_line((unsigned)letter - GLYPH_FIRST_CODE, line);
}

int canvas_write(Canvas *canvas, int x, int y, const char *text, size_t length, uint32_t colour)
{
    for (size_t at = 0; at < length; x += LETTER_SIZE) {
        uint32_t code_point = '?';
        const size_t size = utf8_decode((const uint8_t *)text + at, length - at, &code_point);
        at += size > 0 ? size : 1;
        for (int line = 0; line < LETTER_SIZE; line++) {
            const uint8_t pixels = letter_line(code_point, line);
            for (int bit = 0; bit < LETTER_SIZE; bit++)
                if ((pixels & 0x80 >> bit) != 0)
                    canvas_fill(canvas, (Box){x + bit, y + line, 1, 1}, colour);
        }
    }
    return x;
}
