/* The words for places, stops and faults that the prompt, editors and --check share. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DESCRIBE_H
#define MO5KIT_EMU_HOST_DEBUGGER_DESCRIBE_H

#include "emu/host/debugger/target.h"

/* Each appends to `text`. The first four add no end of line. */

/* "$4012 <loop+2> in fill at game.asm:14" */
void describe_frame(Buffer *text, const Symbols *symbols, const CallStack *stack, size_t level,
                    uint16_t pc);

/* "$4012 <loop+2> at game.asm:14" */
void describe_address(Buffer *text, const Symbols *symbols, uint16_t address);

/* "$4100 <score> written by $4012 <loop+2> at game.asm:14: $00 -> $2A" */
void describe_access(Buffer *text, const Symbols *symbols, const WatchedAccess *access);

/* "writes to $4100 <score>, 2 bytes" */
void describe_watchpoint(Buffer *text, const Symbols *symbols, const Breakpoint *watchpoint);

/* The innermost `most` frames; a frame that repeats counts once. */
void describe_backtrace(Buffer *text, const Symbols *symbols, const CallStack *stack, uint16_t pc,
                        size_t most);

/* The fault of the last stop as a compiler would show it, then its backtrace. */
void describe_fault(Buffer *text, Target *target);

/* "=> $4012 <loop+2>  A7 80  STA  ,X+" */
void describe_instruction(Buffer *text, const Target *target, const Decoded *decoded);

/* Makes text from any source safe to print: control characters but tabs and line ends are escaped.
 */
void append_escaped_lines(Buffer *escaped, const char *text);

#endif
