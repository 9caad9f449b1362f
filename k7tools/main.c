/* k7tool: makes, converts, examines and plays MO5 cassettes. */
#include "k7tools/commands.h"

static ExitStatus run(const Options *options)
{
    switch (options->command) {
    case COMMAND_CREATE: return command_create(options);
    case COMMAND_CONVERT: return command_convert(options);
    case COMMAND_LIST: return command_list(options);
    case COMMAND_CHECK: return command_check(options);
    case COMMAND_EXTRACT: return command_extract(options);
    case COMMAND_PLAY: return command_play(options);
    case COMMAND_NONE: break;
    }
    return STATUS_SUCCESS;
}

int main(int argc, char **argv)
{
    cli_start("k7tool");
    Options options;
    ExitStatus status = options_parse(&options, argc, argv);
    if (status == STATUS_SUCCESS)
        status = run(&options);
    ARRAY_FREE(&options.operands);
    return cli_finish(status);
}
