/* Reading a script from its text: script_parser.y over script_lexer.l. */
#ifndef MO5KIT_LINKER_SCRIPT_SYNTAX_H
#define MO5KIT_LINKER_SCRIPT_SYNTAX_H

#include "linker/script.h"

enum { SCRIPT_SIZE_LIMIT = 1024 * 1024 };

/*
 * Adds the text's commands to the script. Every faulty line goes to the report, and the result is
 * then false. `name` must outlive the script.
 */
bool script_parse(Script *script, const uint8_t *bytes, size_t size, const char *name,
                  Report *report);

/* What the parser and the lexer share. */
typedef struct ScriptReader {
    Script *script;
    Report *report;
    Location next;    /* of the next character */
    Location word;    /* the last one read */
    Location command; /* the first of its line */
    bool line_ended;
} ScriptReader;

void *script_lexer_open(ScriptReader *reader, const Buffer *text);
void script_lexer_close(void *lexer);

#endif
