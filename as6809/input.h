/*
 * The stream of lines: a stack of files, macro expansions and repeat blocks.
 * It keeps the scope of local labels too, since an expansion has its own.
 * Passing a limit is reported here, and stops the run.
 */
#ifndef MO5KIT_AS6809_INPUT_H
#define MO5KIT_AS6809_INPUT_H

#include "as6809/paste.h"
#include "as6809/source_file.h"

/* Lines that were read once, to be read again. */
typedef struct Body {
    LineId first;
    LineId end;
    Dialect dialect;
} Body;

typedef struct Frame {
    uint32_t origin;
    Dialect dialect;
    bool hides_lines; /* from the listing */
    const char *path; /* the file beside which others are looked for */

    /* For a file. */
    Excerpt rest;
    bool is_read_again;

    /* For an expansion. */
    Body body;
    LineId next;
    Arguments arguments;
    uint32_t outer_scope;
    int32_t pass;
    int32_t passes;
    Slice counter;
} Frame;

typedef struct Input {
    Lines *lines;
    Report *report;
    ARRAY(Frame) frames;
    uint32_t scope;
    uint32_t last_scope;
    bool is_past_end; /* END has been read, and what follows may be anything */
    size_t file_depth;
    size_t argument_size;
    size_t expansion_weight; /* how many times expanded text counts towards its limits */
    size_t expanded_lines;
    size_t expanded_size;
    Buffer pasted;
    Arena texts;
} Input;

typedef struct InputLine {
    LineId id;
    const char *text;
    Dialect dialect;
    bool is_hidden;
    Slice counter; /* on the first line of a pass of a repeat block, the symbol to set to `pass` */
    int32_t pass;
} InputLine;

void input_init(Input *input, Lines *lines, Report *report, size_t expansion_weight);
void input_free(Input *input);

/* False when there are no more. */
bool input_next(Input *input, InputLine *line);

/* In each of these `at` is what asks for it; a source named by the user is at NO_LINE. */
void input_push_file(Input *input, SourceFile *file, Excerpt excerpt, Dialect dialect, Span at);
void input_push_text(Input *input, Slice lines, Span at);
void input_push_repeat(Input *input, Body body, int32_t passes, Slice counter, Span at);

/* Takes the arguments over. */
void input_push_macro(Input *input, Body body, const char *name, Arguments arguments,
                      bool is_hidden, Span at);

void input_start_scope(Input *input);

/* Counts text that the source generates. False past the limit. */
bool input_charge(Input *input, size_t size, Span at);

const char *input_current_path(const Input *input);
bool input_is_in_include(const Input *input);
void input_end_file(Input *input);

#endif
