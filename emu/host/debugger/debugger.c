#include "config.h"

#include "emu/host/debugger/debugger.h"

#include "emu/host/debugger/describe.h"
#include "emu/host/debugger/prompt.h"

#ifdef HAVE_JANSSON
#include "emu/host/debugger/dap/serve.h"
#include "emu/host/debugger/target_tools.h"
#endif

#include <string.h>

enum { PROFILE_ROWS = 20 };

static void print_and_free(FILE *stream, Buffer *text)
{
    Buffer escaped = {0};
    append_escaped_lines(&escaped, buffer_string(text));
    fputs(buffer_string(&escaped), stream);
    buffer_free(&escaped);
    buffer_free(text);
}

/* With no prompt, the first fault ends the run. */
static void run_unattended(Target *target)
{
    target_seek_entry(target);
    while (!target_advance(target))
        continue;
    if (target->engine->stop.kind == STOP_FAULT) {
        Buffer text = {0};
        describe_fault(&text, target);
        print_and_free(stderr, &text);
    }
}

static void print_profile(Target *target, const char *path)
{
    Buffer text = {0};
    target_append_profile(target, &text, PROFILE_ROWS);
    print_and_free(strcmp(path, "-") == 0 ? stderr : stdout, &text);
}

ExitStatus debugger_main(const Options *options, int argc, char **argv)
{
    const DebuggerOptions *wanted = &options->debugger;
    if (wanted->dap) {
#ifdef HAVE_JANSSON
        return dap_serve(argc, argv);
#else
        (void)argc, (void)argv;
        return cli_error("built without --dap, which the package libjansson-dev brings");
#endif
    }
    Target target;
    Error error;
    if (!target_open(&target, options, &error))
        return cli_error("%s", error.message);
    int status = STATUS_SUCCESS;
    if (wanted->prompt)
        status = prompt_run(&target);
    else
        run_unattended(&target);
    if (wanted->profile && target.engine->profile)
        print_profile(&target, wanted->profile);
    ExitStatus closed = target_close(&target);
    return status != STATUS_SUCCESS ? (ExitStatus)status : closed;
}
