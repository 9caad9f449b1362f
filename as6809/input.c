#include "as6809/input.h"

#include "as6809/bounds.h"
#include "common/file.h"

void input_init(Input *input, Lines *lines, Report *report, size_t expansion_weight)
{
    *input = (Input){.lines = lines, .report = report, .expansion_weight = expansion_weight};
    input_start_scope(input);
}

void input_start_scope(Input *input)
{
    input->scope = ++input->last_scope;
}

static Frame *top_frame(const Input *input)
{
    return &input->frames.items[input->frames.count - 1];
}

static const Origin *frame_origin(const Input *input, const Frame *frame)
{
    return &input->lines->origins.items[frame->origin];
}

static void pop(Input *input)
{
    Frame *frame = top_frame(input);
    if (origin_is_expansion(frame_origin(input, frame)))
        input->scope = frame->outer_scope;
    else
        input->file_depth--;
    input->argument_size -= frame->arguments.joined.size;
    arguments_free(&frame->arguments);
    input->frames.count--;
}

void input_free(Input *input)
{
    while (input->frames.count > 0)
        pop(input);
    ARRAY_FREE(&input->frames);
    buffer_free(&input->pasted);
    arena_free(&input->texts);
}

static void push(Input *input, Frame frame, Origin origin)
{
    frame.origin = (uint32_t)input->lines->origins.count;
    if (input->frames.count > 0) {
        frame.hides_lines |= top_frame(input)->hides_lines;
        frame.path = frame.path != NULL ? frame.path : top_frame(input)->path;
    }
    ARRAY_PUSH(&input->lines->origins, origin);
    ARRAY_PUSH(&input->frames, frame);
}

static void push_lines(Input *input, Frame frame, const char *name, Span at)
{
    if (input->file_depth > LIMIT_INCLUDE_DEPTH) {
        report_stop(input->report, at,
                    "includes are nested over %d deep; does '%s' include itself?",
                    LIMIT_INCLUDE_DEPTH, path_base_name(name));
        return;
    }
    input->file_depth++;
    push(input, frame,
         (Origin){.kind = at.line == NO_LINE ? ORIGIN_SOURCE : ORIGIN_INCLUDE,
                  .file = source_files_add(&input->lines->files, name),
                  .parent = at.line});
}

void input_push_file(Input *input, SourceFile *file, Excerpt excerpt, Dialect dialect, Span at)
{
    const Frame frame = {.dialect = dialect,
                         .hides_lines = file->is_built_in,
                         .path = file->path,
                         .rest = excerpt,
                         .is_read_again = file->was_read};
    file->was_read = true;
    push_lines(input, frame, file_display_name(file->path), at);
}

void input_push_text(Input *input, Slice lines, Span at)
{
    const Slice copy = {arena_copy_string(&input->texts, lines.start, lines.length), lines.length};
    const Frame frame = {
        .dialect = top_frame(input)->dialect, .rest = {copy, 1, NULL}, .is_read_again = true};
    if (input_charge(input, lines.length, at))
        push_lines(input, frame, "<INCLUDESTR>", at);
}

static void push_expansion(Input *input, Frame frame, Origin origin, Span at)
{
    if (input->frames.count - input->file_depth >= LIMIT_EXPANSION_DEPTH) {
        report_stop(input->report, at,
                    "macros and repeat blocks are nested over %d deep; is the recursion endless?",
                    LIMIT_EXPANSION_DEPTH);
    } else if (input->argument_size + frame.arguments.joined.size > LIMIT_ARGUMENT_SIZE) {
        /* An argument that grows at each level would make the way to that depth quadratic. */
        report_stop(input->report, at,
                    "the arguments of nested macro calls are over the limit of %d MiB; "
                    "is the recursion endless?",
                    LIMIT_ARGUMENT_SIZE / MEBIBYTE);
    }
    if (input->report->is_stopped || frame.body.first == frame.body.end) {
        arguments_free(&frame.arguments);
        return;
    }
    input->argument_size += frame.arguments.joined.size;
    frame.dialect = frame.body.dialect;
    frame.next = frame.body.first;
    frame.outer_scope = input->scope;
    origin.file = lines_origin(input->lines, frame.body.first)->file;
    origin.parent = at.line;
    push(input, frame, origin);
    input_start_scope(input);
}

void input_push_repeat(Input *input, Body body, int32_t passes, Slice counter, Span at)
{
    if (passes > 0)
        push_expansion(input, (Frame){.body = body, .passes = passes, .counter = counter},
                       (Origin){.kind = ORIGIN_REPEAT}, at);
}

void input_push_macro(Input *input, Body body, const char *name, Arguments arguments,
                      bool is_hidden, Span at)
{
    push_expansion(
        input, (Frame){.hides_lines = is_hidden, .body = body, .arguments = arguments, .passes = 1},
        (Origin){.kind = ORIGIN_MACRO, .macro_name = name}, at);
}

bool input_charge(Input *input, size_t size, Span at)
{
    input->expanded_lines += input->expansion_weight;
    input->expanded_size += size * input->expansion_weight;
    if (input->expanded_lines <= LIMIT_EXPANDED_LINES &&
        input->expanded_size <= LIMIT_EXPANDED_SIZE)
        return true;
    report_stop(input->report, at,
                "macros, repeats and includes expand to over the limit of %d lines or %d MiB",
                LIMIT_EXPANDED_LINES, LIMIT_EXPANDED_SIZE / MEBIBYTE);
    return false;
}

static void record(Input *input, const Frame *frame, Slice text, uint32_t number, InputLine *line)
{
    line->id = (LineId)input->lines->all.count;
    line->text = text.start;
    line->dialect = frame->dialect;
    line->is_hidden = frame->hides_lines;
    ARRAY_PUSH(&input->lines->all, (Line){text.start, number, frame->origin});
    if (text.length > LIMIT_LINE_LENGTH)
        report_stop(input->report, (Span){.line = line->id},
                    "the line is longer than the limit of %d characters", LIMIT_LINE_LENGTH);
    else if (line->id > LIMIT_LINES)
        report_stop(input->report, (Span){.line = line->id},
                    "the source is longer than the limit of %d lines", LIMIT_LINES);
}

static bool next_in_file(Input *input, Frame *frame, InputLine *line)
{
    Excerpt *rest = &frame->rest;
    if (rest->text.length == 0) {
        if (rest->flaw != NULL && !input->is_past_end)
            report_stop(input->report, (Span){0}, "%s", rest->flaw);
        return false;
    }
    const Slice text = rest_of_line(rest->text.start);
    rest->text = slice_between(slice_end(text) + 1, slice_end(rest->text));
    record(input, frame, text, rest->first_line++, line);
    if (frame->is_read_again)
        input_charge(input, text.length, (Span){.line = line->id});
    return true;
}

/* Steps to the body's next line, through as many passes as it has. */
static bool advance(Input *input, Frame *frame, InputLine *line)
{
    if (frame->next == frame->body.end) {
        if (++frame->pass == frame->passes)
            return false;
        frame->next = frame->body.first;
        input_start_scope(input);
    }
    if (frame->next++ == frame->body.first) {
        line->counter = frame->counter;
        line->pass = frame->pass;
    }
    return true;
}

static bool next_in_body(Input *input, Frame *frame, InputLine *line)
{
    const Origin *origin = frame_origin(input, frame);
    const Span at = {.line = origin->parent};
    while (advance(input, frame, line)) {
        const Line written = input->lines->all.items[frame->next - 1];
        Slice text = rest_of_line(written.text);
        if (!input_charge(input, text.length, at))
            return false;
        if (*skip_blanks(text.start) == '\n') /* it must not end the expansion's scope */
            continue;
        Buffer *pasted = &input->pasted;
        if (origin->kind == ORIGIN_MACRO &&
            paste_line(text.start, origin->macro_name, &frame->arguments, frame->dialect, pasted)) {
            text.start = arena_copy_string(&input->texts, (const char *)pasted->data, pasted->size);
            text.length = pasted->size - 1;
            input->expanded_size += text.length * input->expansion_weight;
        }
        record(input, frame, text, written.number, line);
        return true;
    }
    return false;
}

bool input_next(Input *input, InputLine *line)
{
    while (input->frames.count > 0 && !input->report->is_stopped) {
        Frame *frame = top_frame(input);
        line->counter.length = 0;
        if (origin_is_expansion(frame_origin(input, frame)) ? next_in_body(input, frame, line)
                                                            : next_in_file(input, frame, line))
            return !input->report->is_stopped;
        pop(input);
    }
    return false;
}

const char *input_current_path(const Input *input)
{
    return top_frame(input)->path;
}

bool input_is_in_include(const Input *input)
{
    return input->file_depth > 1;
}

void input_end_file(Input *input)
{
    for (const size_t depth = input->file_depth; input->file_depth == depth;)
        pop(input);
}
