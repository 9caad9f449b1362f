/* A profile as text, appended to a buffer. Call profile_settle() first. Nothing here fails. */
#ifndef MO5KIT_EMU_DEBUG_PROFILE_REPORT_H
#define MO5KIT_EMU_DEBUG_PROFILE_REPORT_H

#include "emu/debug/profile.h"
#include "emu/debug/source_text.h"

/* Two tables, by routine and by line, each of the `rows` dearest. */
void profile_append_tables(Buffer *text, const Profile *profile, const Symbols *symbols,
                           SourceTexts *sources, size_t rows);

/* Everything, for callgrind_annotate and KCachegrind. `program` may be NULL. */
void profile_append_callgrind(Buffer *text, const Profile *profile, const Symbols *symbols,
                              const char *program);

#endif
