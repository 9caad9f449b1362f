/* mo5emu: the MO5 emulator. */
#include "emu/host/benchmark.h"
#include "emu/host/debugger/debugger.h"
#include "emu/host/exports.h"
#include "emu/host/frontend.h"

/* help.txt, embedded by the build. */
extern const uint8_t mo5emu_help[];

static ExitStatus write_exports(const Options *options)
{
    const Notifier notifier = {.show = frontend_print_notice};
    Error error;
    const bool good = (options->export_rom == NULL || export_rom(options->export_rom, &error)) &&
                      (options->export_html == NULL || export_html(options, &notifier, &error));
    return good ? STATUS_SUCCESS : cli_error("%s", error.message);
}

static ExitStatus emulate(const Options *options)
{
    Error error;
    Frontend *frontend = frontend_open(options, &error);
    if (frontend == NULL)
        return cli_error("%s", error.message);
    if (options->benchmark)
        printf("%.1f emulated seconds per CPU second\n", benchmark_run(frontend_session(frontend)));
    else
        while (frontend_step(frontend) != SESSION_ENDED)
            continue;
    return frontend_close(frontend);
}

static ExitStatus obey(const Options *options, int argc, char **argv)
{
    if (options->help)
        fputs((const char *)mo5emu_help, stdout);
    else if (options->version)
        cli_print_version();
    else if (options->export_rom != NULL || options->export_html != NULL)
        return write_exports(options);
    else if (debugger_is_wanted(&options->debugger))
        return debugger_main(options, argc, argv);
    else
        return emulate(options);
    return STATUS_SUCCESS;
}

int main(int argc, char **argv)
{
    cli_start("mo5emu");
    Options options;
    Error error;
    const OptionsResult parsed = options_parse(&options, argc, argv, &error);
    ExitStatus status = STATUS_USAGE;
    if (parsed == OPTIONS_GOOD)
        status = obey(&options, argc, argv);
    else if (parsed == OPTIONS_BAD)
        cli_usage_error("%s", error.message);
    options_free(&options);
    return cli_finish(status);
}
