/* --dap: the Debug Adapter Protocol on standard input and output. This is top level. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DAP_SERVE_H
#define MO5KIT_EMU_HOST_DEBUGGER_DAP_SERVE_H

#include "common/cli.h"

ExitStatus dap_serve(int argc, char **argv);

#endif
