/* k7tool's commands. Each reports its own errors. */
#ifndef MO5KIT_K7TOOLS_COMMANDS_H
#define MO5KIT_K7TOOLS_COMMANDS_H

#include "k7tools/options.h"

ExitStatus command_create(const Options *options);
ExitStatus command_convert(const Options *options);
ExitStatus command_list(const Options *options);
ExitStatus command_check(const Options *options);
ExitStatus command_extract(const Options *options);
ExitStatus command_play(const Options *options);

#endif
