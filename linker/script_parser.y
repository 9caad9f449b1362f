/* The commands of a linker script, one a line. A faulty line is reported and skipped. */

%require "3.6"
%define api.pure full
%define api.prefix {script_yy}
%define api.token.prefix {TOKEN_}
%define api.value.type {Location}
%define parse.error custom
%param {void *lexer}
%parse-param {ScriptReader *reader}

%code requires {
#include "linker/script_syntax.h"
}

%code provides {
int script_yylex(Location *word, void *lexer);
}

%code {
#include "common/text.h"

#include <strings.h>

#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-function"

#define SCRIPT (reader->script)
#define REPORT (reader->report)

static void yyerror(void *lexer, ScriptReader *reader, const char *message);
}

%token WORD LINE_END
%token DEFINE ENTRY HIGH KEEP LOAD PAD PADAFTER SECTION SECTOPT STACKSIZE

%%

script
    : %empty
    | script LINE_END
    | script command LINE_END
    | script error LINE_END         { yyerrok; }
    ;

command
    : section anchor
    | ENTRY name                    { SCRIPT->entry = $name; }
    | DEFINE name[setting] name[pattern] { script_define(SCRIPT, REPORT, $setting, $pattern); }
    | PAD name                      { SCRIPT->file_size = script_size(REPORT, $name);
                                      SCRIPT->file_size_location = $name; }
    | STACKSIZE name                { SCRIPT->stack_size = script_size(REPORT, $name); }
    | KEEP name                     { ARRAY_PUSH(&SCRIPT->kept, $name.word); }
    | padding bytes
    ;

section
    : SECTION name                  { script_add_rule(SCRIPT, $name); }
    | section ',' name              { script_add_flag(SCRIPT, REPORT, $name); }
    ;

anchor
    : %empty
    | LOAD name                     { script_anchor_rule(SCRIPT, REPORT, ANCHOR_LOAD, $name); }
    | HIGH name                     { script_anchor_rule(SCRIPT, REPORT, ANCHOR_HIGH, $name); }
    ;

padding
    : SECTOPT name PADAFTER         { script_add_padding(SCRIPT, $name); }
    ;

bytes
    : name                          { script_add_padding_byte(SCRIPT, REPORT, $name); }
    | bytes ',' name                { script_add_padding_byte(SCRIPT, REPORT, $name); }
    ;

/* No word is reserved: a section may be called `entry`. */
name
    : WORD | DEFINE | ENTRY | HIGH | KEEP | LOAD | PAD | PADAFTER | SECTION | SECTOPT | STACKSIZE
    ;

%%

static void yyerror(void *lexer, ScriptReader *reader, const char *message)
{
    (void)lexer;
    report_error(REPORT, reader->word, "%s", message);
}

/* How the command is written; NULL if the word is not a command. */
static const char *form_of(const char *command)
{
    static const struct {
        const char *command;
        const char *form;
    } forms[] = {
        {"section", "section NAME[,FLAG] [load ADDRESS | high ADDRESS]"},
        {"entry", "entry SYMBOL, or entry ADDRESS"},
        {"define", "define basesympat PATTERN, or define lensympat PATTERN"},
        {"pad", "pad SIZE"},
        {"stacksize", "stacksize SIZE"},
        {"keep", "keep SECTION"},
        {"sectopt", "sectopt SECTION padafter BYTE[,BYTE]..."},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (strcasecmp(command, forms[i].command) == 0)
            return forms[i].form;
    return NULL;
}

static int yyreport_syntax_error(const yypcontext_t *context, void *lexer, ScriptReader *reader)
{
    const char *form = form_of(reader->command.word);
    (void)lexer;
    if (form == NULL)
        script_refuse_command(REPORT, reader->command);
    else if (yypcontext_token(context) == YYSYMBOL_LINE_END)
        report_error(REPORT, reader->word, "something is missing after '%s'; the form is: %s",
                     reader->word.word, form);
    else
        report_error(REPORT, reader->word, "unexpected '%s'; the form is: %s", reader->word.word,
                     form);
    return 0;
}

bool script_parse(Script *script, const uint8_t *bytes, size_t size, const char *name,
                  Report *report)
{
    const size_t errors = report->errors;
    Buffer text = {0};
    Error error;
    buffer_append(&text, bytes, size);
    if (text_normalise(&text, name, &error)) {
        ScriptReader reader = {.script = script,
                               .report = report,
                               .next = {.file = name, .line = 1, .column = 1},
                               .line_ended = true};
        void *lexer = script_lexer_open(&reader, &text);
        yyparse(lexer, &reader);
        script_lexer_close(lexer);
    } else {
        report_error(report, (Location){0}, "%s", error.message);
    }
    buffer_free(&text);
    return report->errors == errors;
}
