#include "common/cli.h"

#include "common/buffer.h"
#include "common/diagnostic.h"
#include "common/memory.h"
#include "common/output.h"
#include "common/suggest.h"
#include "config.h"

#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const char *program_name = PACKAGE_NAME;

static void die_tidily(int signal_number)
{
    output_remove_unfinished();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void out_of_memory(void)
{
    output_remove_unfinished();
    fprintf(stderr, "%s: error: out of memory\n", program_name);
    _exit(STATUS_FAILURE);
}

void cli_start(const char *program)
{
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU};
    program_name = program;
    memory_on_exhaustion(out_of_memory);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = die_tidily;
            sigaction(fatal[i], &action, NULL);
        }
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a write error like any other */
}

int cli_finish(ExitStatus status)
{
    if (fflush(stdout) != 0 || ferror(stdout) != 0)
        return (int)cli_error("<stdout>: cannot write: %s", strerror(errno != 0 ? errno : EIO));
    return (int)status;
}

bool cli_wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) == 1 && (no_colour == NULL || no_colour[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

PRINTF_LIKE(2, 0) static void report(Severity severity, const char *format, va_list arguments)
{
    Buffer message = {0};
    Buffer line = {0};
    buffer_vprintf(&message, format, arguments);
    const Diagnostic diagnostic = {
        .severity = severity, .origin = program_name, .message = buffer_string(&message)};
    diagnostic_format(&line, &diagnostic, cli_wants_colour(stderr));
    fflush(stdout); /* keeps the order when both go to one file */
    fputs(buffer_string(&line), stderr);
    buffer_free(&line);
    buffer_free(&message);
}

#define REPORT(severity, format) \
    do { \
        va_list arguments; \
        va_start(arguments, format); \
        report(severity, format, arguments); \
        va_end(arguments); \
    } while (0)

ExitStatus cli_error(const char *format, ...)
{
    REPORT(SEVERITY_ERROR, format);
    return STATUS_FAILURE;
}

void cli_warning(const char *format, ...)
{
    REPORT(SEVERITY_WARNING, format);
}

void cli_note(const char *format, ...)
{
    REPORT(SEVERITY_NOTE, format);
}

ExitStatus cli_usage_error(const char *format, ...)
{
    REPORT(SEVERITY_ERROR, format);
    fprintf(stderr, "Try '%s --help'.\n", program_name);
    return STATUS_USAGE;
}

ExitStatus cli_option_error(int result, char *const *argv, const struct option *options)
{
    const char *word = argv[optind - 1];
    if (result == ':')
        return cli_usage_error("option '%s' needs a value", word);
    if (strncmp(word, "--", 2) != 0)
        return optopt != 0 ? cli_usage_error("unknown option '-%c'", optopt)
                           : cli_usage_error("unknown option '%s'", word);

    const char *name = word + 2;
    const size_t length = strcspn(name, "=");
    Suggestion nearest = suggestion_start(name, length);
    for (const struct option *option = options; option->name != NULL; option++)
        suggestion_offer(&nearest, option->name);
    if (nearest.best == NULL)
        return cli_usage_error("unknown or ambiguous option '--%.*s'", (int)length, name);
    if (nearest.cost > 0)
        return cli_usage_error("unknown option '--%.*s'; did you mean '--%s'?", (int)length, name,
                               nearest.best);
    if (name[length] == '=' && optopt != 0)
        return cli_usage_error("option '--%s' takes no value", nearest.best);
    return cli_usage_error("unknown option '-%c'", optopt); /* in a bundle after a good long one */
}

void cli_print_version(void)
{
    printf("%s (%s) %s\n", program_name, PACKAGE_NAME, PACKAGE_VERSION);
}
