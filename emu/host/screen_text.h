/*
 * Reads the screen as text, by comparing each cell of the pixel plane with the font that the
 * monitor's GENPTR points at, and then with the one in ROM. Colours and the cursor are ignored.
 */
#ifndef MO5KIT_EMU_HOST_SCREEN_TEXT_H
#define MO5KIT_EMU_HOST_SCREEN_TEXT_H

#include "common/buffer.h"
#include "emu/core/mo5.h"

enum { SCREEN_COLUMNS = 40, SCREEN_ROWS = 25 };

/*
 * Appends 25 lines of UTF-8, with no blanks at their ends. An enlarged character comes once, in its
 * lower row. A cell that holds no character comes as a shaded block.
 */
void screen_text(const Mo5 *machine, Buffer *text);

/* Whether the screen shows this text, which may hold line ends or run over the right edge. */
bool screen_shows(const Mo5 *machine, const char *wanted);

/* Whether the cursor is at the start of the row under "OK", as at the prompt of either ROM. */
bool screen_shows_prompt(const Mo5 *machine);

/* At the prompt: appends the last few lines of the answer to the command, with \n between them. */
void screen_answer(const Mo5 *machine, Buffer *text);

#endif
