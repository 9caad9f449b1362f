#include "config.h"

#include "emu/host/debugger/prompt.h"

#include "emu/host/debugger/commands_running.h"
#include "emu/host/debugger/interpreter.h"
#include "emu/host/debugger/waiting.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 4096 };

typedef struct Prompt {
    Console console;
    bool is_terminal;
    LineEditor *editor; /* or NULL */
    Buffer unread;
    size_t next;
    Buffer line;
    bool is_after_return; /* a line feed now is the rest of that line's end */
    bool was_interrupted;
} Prompt;

/* A signal handler can reach nothing else. */
static volatile sig_atomic_t ctrl_c_was_pressed;

static void note_ctrl_c(int signal_number)
{
    (void)signal_number;
    ctrl_c_was_pressed = 1;
}

static bool interrupts(void *context)
{
    (void)context;
    return ctrl_c_was_pressed || ferror(stdout);
}

static void write_text(void *context, const char *text)
{
    (void)context;
    fputs(text, stdout);
    fflush(stdout);
}

/* ---- Reading lines ---- */

static int next_byte(void *context)
{
    Prompt *prompt = context;
    while (prompt->next == prompt->unread.size) {
        prompt->next = prompt->unread.size = 0;
        Arrival arrival = read_input(&prompt->unread, READ_SIZE, true, prompt->console.target);
        if (arrival == ARRIVAL_END)
            return KEY_END_OF_INPUT;
        if (ctrl_c_was_pressed && prompt->is_terminal && arrival == ARRIVAL_NOTHING) {
            prompt->was_interrupted = true;
            return KEY_INTERRUPTED;
        }
    }
    return prompt->unread.data[prompt->next++];
}

static const char *complete(void *context, const char *line, Completions *words)
{
    const Prompt *prompt = context;
    return interpreter_complete(&prompt->console, line, words);
}

/* Of a line that is too long, enough is kept for the interpreter to refuse it. */
static const char *read_plain_line(Prompt *prompt)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    prompt->line.size = 0;
    int byte = next_byte(prompt);
    if (byte == '\n' && prompt->is_after_return)
        byte = next_byte(prompt);
    for (; byte >= 0 && byte != '\n' && byte != '\r'; byte = next_byte(prompt))
        if (prompt->line.size <= LONGEST_COMMAND + sizeof byte_order_mark)
            buffer_append_byte(&prompt->line, byte ? (uint8_t)byte : '?');
    prompt->is_after_return = byte == '\r';
    if (byte == KEY_INTERRUPTED || (byte == KEY_END_OF_INPUT && prompt->line.size == 0))
        return NULL;
    const char *line = buffer_string(&prompt->line);
    size_t mark = strlen(byte_order_mark);
    return strncmp(line, byte_order_mark, mark) == 0 ? line + mark : line;
}

static const char *read_line(Prompt *prompt)
{
    const char *line;
    do {
        const char *text = prompt->console.recording ? "> " : "(mo5) ";
        ctrl_c_was_pressed = prompt->was_interrupted = false;
        if (prompt->is_terminal && !prompt->editor)
            write_text(NULL, text);
        line = prompt->editor ? line_editor_read(prompt->editor, text) : read_plain_line(prompt);
        if (!line && prompt->is_terminal)
            write_text(NULL, "\n");
    } while (prompt->was_interrupted);
    ctrl_c_was_pressed = false;
    return line;
}

/* ---- Running them ---- */

static bool run_start_commands(Console *console, const DebuggerOptions *options)
{
    for (size_t i = 0; i < options->commands.count && !console->has_quit; i++) {
        const StartCommand *command = &options->commands.items[i];
        Error error;
        if (!(command->is_file ? interpreter_run_file(console, command->text, &error)
                               : interpreter_run_line(console, command->text, &error))) {
            cli_error("%s", error.message);
            return false;
        }
    }
    return true;
}

static void start_editing(Prompt *prompt)
{
    if (isatty(STDOUT_FILENO))
        prompt->editor = line_editor_open((LineEditorClient){prompt, next_byte, complete});
#ifndef HAVE_EDIT
    cli_note("built without line editing, which the package libedit-dev brings");
#endif
    write_text(NULL, "Type 'help' for the commands, and Ctrl-C to stop the machine.\n");
}

/* As in gdb, a failed command does not end a pipe's input. */
static bool run_input(Prompt *prompt)
{
    Console *console = &prompt->console;
    bool all_done = true;
    if (prompt->is_terminal)
        start_editing(prompt);
    const char *line;
    for (size_t number = 1; !console->has_quit && !ferror(stdout) && (line = read_line(prompt));
         number++) {
        Error error;
        bool repeats = prompt->is_terminal && line[strspn(line, " \t\n")] == '\0';
        if (repeats ? interpreter_repeat(console, &error)
                    : interpreter_run_line(console, line, &error))
            continue;
        if (!prompt->is_terminal)
            error_add_context(&error, "<stdin>:%zu", number);
        cli_error("%s", error.message);
        all_done = false;
    }
    if (console->recording)
        cli_error("<stdin>: 'commands' has no 'end'");
    return all_done && !console->recording;
}

int prompt_run(Target *target)
{
    const DebuggerOptions *options = &target->options->debugger;
    Prompt prompt = {.is_terminal = !options->batch && isatty(STDIN_FILENO)};
    Console *console = &prompt.console;
    interpreter_open(console, target,
                     (ConsoleUser){.write = write_text,
                                   .interrupts = interrupts,
                                   .is_script = !prompt.is_terminal});
    struct sigaction usual, own = {.sa_handler = note_ctrl_c, .sa_flags = SA_RESTART};
    sigaction(SIGINT, options->batch ? NULL : &own, &usual);

    if (session_file(target->session) && !target->has_symbols && prompt.is_terminal)
        cli_note("no symbols: assemble with -g to an ELF file, and keep it beside the tape");
    console_go_to_entry(console);
    console_flush(console);
    ctrl_c_was_pressed = false;
    bool all_done = run_start_commands(console, options);
    if (!options->batch && !console->has_quit)
        all_done &= run_input(&prompt);

    sigaction(SIGINT, &usual, NULL);
    int status = console->quit_status >= 0        ? console->quit_status
                 : all_done || prompt.is_terminal ? STATUS_SUCCESS
                                                  : STATUS_FAILURE;
    line_editor_close(prompt.editor);
    interpreter_close(console);
    buffer_free(&prompt.unread);
    buffer_free(&prompt.line);
    return status;
}
