#include "config.h"

#include "emu/host/debugger/line_editor.h"

#ifndef HAVE_EDIT

LineEditor *line_editor_open(LineEditorClient client)
{
    (void)client;
    return NULL;
}

void line_editor_close(LineEditor *editor)
{
    (void)editor;
}

const char *line_editor_read(LineEditor *editor, const char *prompt)
{
    (void)editor, (void)prompt;
    return NULL;
}

#else

#include "common/text.h"

#include <histedit.h>
#include <locale.h>
#include <string.h>
#include <wchar.h>

enum { REMEMBERED_LINES = 1000, MOST_LISTED = 200, LIST_WIDTH = 80 };

struct LineEditor {
    LineEditorClient client;
    EditLine *line;
    History *history;
    char *history_path; /* or NULL */
    const char *prompt;
    bool was_cut_off;
};

static LineEditor *editor_of(EditLine *line)
{
    LineEditor *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *give_prompt(EditLine *line)
{
    return editor_of(line)->prompt;
}

static int read_character(EditLine *line, wchar_t *character)
{
    LineEditor *editor = editor_of(line);
    mbstate_t state = {0};
    for (;;) {
        int next = editor->client.next_byte(editor->client.context);
        if (next < 0) {
            editor->was_cut_off = true;
            return 0;
        }
        char byte = (char)next;
        size_t result = mbrtowc(character, &byte, 1, &state);
        if (result <= 1)
            return 1;
        if (result == (size_t)-1)
            state = (mbstate_t){0};
    }
}

static void list_words(const Completions *words)
{
    Buffer text = {0};
    size_t row_start = 0;
    for (size_t i = 0; i < words->count && i < MOST_LISTED; i++) {
        size_t length = strlen(words->items[i]);
        if (i == 0 || text.size - row_start + length > LIST_WIDTH) {
            buffer_append_byte(&text, '\n');
            row_start = text.size;
        }
        text_append_escaped(&text, words->items[i], length);
        buffer_append_string(&text, "  ");
    }
    printf("%s%s\n", buffer_string(&text), words->count > MOST_LISTED ? "..." : "");
    buffer_free(&text);
}

static size_t common_length(const Completions *words)
{
    size_t length = strlen(words->items[0]);
    for (size_t i = 1; i < words->count; i++)
        while (strncmp(words->items[0], words->items[i], length) != 0)
            length--;
    return length;
}

static unsigned char complete(EditLine *line, int key)
{
    (void)key;
    const LineEditor *editor = editor_of(line);
    const LineInfo *info = el_line(line);
    char *typed = string_copy_length(info->buffer, (size_t)(info->cursor - info->buffer));
    Completions words = {0};
    size_t known = strlen(editor->client.complete(editor->client.context, typed, &words));
    size_t common = words.count > 0 ? common_length(&words) : 0;
    unsigned char result = CC_REFRESH_BEEP;
    if (words.count == 1 || common > known) {
        char *rest = string_format("%.*s%s", (int)(common - known), words.items[0] + known,
                                   words.count == 1 ? " " : "");
        el_insertstr(line, rest);
        free(rest);
        result = CC_REFRESH;
    } else if (words.count > 1) {
        list_words(&words);
        result = CC_REDISPLAY;
    }
    ARRAY_FREE(&words);
    free(typed);
    return result;
}

LineEditor *line_editor_open(LineEditorClient client)
{
    setlocale(LC_CTYPE, "");
    LineEditor *editor = memory_allocate(1, sizeof *editor);
    editor->client = client;
    editor->line = el_init("mo5emu", stdin, stdout, stderr);
    editor->history = history_init();
    if (!editor->line || !editor->history) {
        line_editor_close(editor);
        return NULL;
    }
    HistEvent event;
    history(editor->history, &event, H_SETSIZE, REMEMBERED_LINES);
    history(editor->history, &event, H_SETUNIQUE, 1);
    const char *home = getenv("HOME");
    if (home && *home) {
        editor->history_path = string_format("%s/.mo5emu_history", home);
        history(editor->history, &event, H_LOAD, editor->history_path);
    }
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_EDITOR, "emacs");
    el_set(editor->line, EL_PROMPT, give_prompt);
    el_set(editor->line, EL_HIST, history, editor->history);
    el_wset(editor->line, EL_GETCFN, read_character);
    /* The narrow form of this one leaks its copies of the two strings. */
    el_wset(editor->line, EL_ADDFN, L"complete", L"Complete a command or a symbol", complete);
    el_set(editor->line, EL_BIND, "^I", "complete", NULL);
    el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor->line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor->line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_source(editor->line, NULL);
    return editor;
}

void line_editor_close(LineEditor *editor)
{
    if (!editor)
        return;
    HistEvent event;
    if (editor->history_path)
        history(editor->history, &event, H_SAVE, editor->history_path);
    if (editor->line)
        el_end(editor->line);
    if (editor->history)
        history_end(editor->history);
    free(editor->history_path);
    free(editor);
}

const char *line_editor_read(LineEditor *editor, const char *prompt)
{
    editor->prompt = prompt;
    editor->was_cut_off = false;
    int count;
    const char *text = el_gets(editor->line, &count);
    if (!text || editor->was_cut_off)
        return NULL;
    HistEvent event;
    if (text[strspn(text, " \t\n")] != '\0')
        history(editor->history, &event, H_ENTER, text);
    return text;
}

#endif
