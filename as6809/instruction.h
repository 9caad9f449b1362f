/* The Handlers of mnemonics: from an operand's form to an opcode, a postbyte and a width. */
#ifndef MO5KIT_AS6809_INSTRUCTION_H
#define MO5KIT_AS6809_INSTRUCTION_H

#include "as6809/reader.h"

typedef enum SystemCall { CALL_MONITOR, CALL_MONITOR_AND_RETURN, CALL_OS9 } SystemCall;

Handler instruction_assemble;    /* an index in `instructions` */
Handler instruction_system_call; /* a SystemCall */

/* The instruction of that name, in lower case; NULL if there is none. */
const Instruction *instruction_named(const char *name);

#endif
