/* libedit: editing, history and completion at a terminal. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_LINE_EDITOR_H
#define MO5KIT_EMU_HOST_DEBUGGER_LINE_EDITOR_H

#include "common/memory.h"

typedef ARRAY(const char *) Completions;

enum { KEY_END_OF_INPUT = -1, KEY_INTERRUPTED = -2 };

typedef struct LineEditorClient {
    void *context;
    int (*next_byte)(void *context); /* or one of the two above */

    /* Appends the words that may complete a line's last word, and returns where that starts. */
    const char *(*complete)(void *context, const char *line, Completions *words);
} LineEditorClient;

typedef struct LineEditor LineEditor;

/* NULL in a build without libedit. The history is kept in ~/.mo5emu_history. */
LineEditor *line_editor_open(LineEditorClient client);
void line_editor_close(LineEditor *editor);

/* The line, perhaps with its end, valid until the next call. NULL if `next_byte` gave no byte. */
const char *line_editor_read(LineEditor *editor, const char *prompt);

#endif
