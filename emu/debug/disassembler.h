/*
 * Instructions as text. Without symbols, the text assembles back to the same bytes after
 * `include "mo5.inc"`: sizes are forced where the assembler would choose others, and what it
 * cannot write is given as FCB.
 */
#ifndef MO5KIT_EMU_DEBUG_DISASSEMBLER_H
#define MO5KIT_EMU_DEBUG_DISASSEMBLER_H

#include "common/buffer.h"
#include "emu/debug/decoder.h"
#include "emu/debug/symbols.h"

enum { DIRECT_PAGE_UNKNOWN = -1 };

/* Appends "LDA  <$12", with no end of line. `symbols` may be NULL. DP names direct operands. */
void disassemble(Buffer *text, const Decoded *decoded, const Symbols *symbols, int direct_page);

/* Appends the bytes as FCB. */
void disassemble_as_data(Buffer *text, const uint8_t *bytes, size_t size);

/* Appends "BD 40 12". */
void disassemble_bytes(Buffer *text, const Decoded *decoded);

#endif
