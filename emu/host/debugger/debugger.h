/*
 * What mo5emu's top level calls, in place of its own run loop, for --debug, --dap, --trace,
 * --profile and --check. The prompt and the protocol server are top levels themselves: they print.
 */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DEBUGGER_H
#define MO5KIT_EMU_HOST_DEBUGGER_DEBUGGER_H

#include "common/cli.h"

struct Options;

/*
 * Opens a session as the options say, runs it and closes it. With --dap the launch request names
 * the program and may add options, so `argv` is parsed again with those after it.
 */
ExitStatus debugger_main(const struct Options *options, int argc, char **argv);

#endif
