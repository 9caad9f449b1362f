/* The words of a linker script. Its text is plain lines by now, each with its LF. */

%top{
#include "linker/script_parser.h"

#define YYSTYPE SCRIPT_YYSTYPE

/* flex's own code does not pass our warnings. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
}

%option reentrant bison-bridge prefix="script_yy" outfile="lex.yy.c" extra-type="ScriptReader *"
%option 8bit case-insensitive never-interactive nodefault noinput nounput noyywrap warn
%option noyyalloc noyyrealloc noyyfree

%{
#define YY_USER_ACTION yyextra->next.column += (uint32_t)yyleng;
#define WORD(token) return take_word(yyextra, yytext, (size_t)yyleng, yylval), token

static void take_word(ScriptReader *reader, const char *text, size_t length, Location *word)
{
    *word = reader->next;
    word->column -= (uint32_t)length;
    word->word = arena_copy_string(&reader->script->strings, text, length);
    reader->word = *word;
    if (reader->line_ended)
        reader->command = *word;
    reader->line_ended = false;
}
%}

/* Text copied from a web page has no-break spaces for blanks. */
BLANK [ \t\f\v]|\xC2\xA0
FIRST [^ \t\f\v\n,;#\xC2]|\xC2[\x80-\x9F\xA1-\xBF]

%%

{BLANK}+        |
[#;].*          ;

\n              {
                    yyextra->next.line++;
                    yyextra->next.column = 1;
                    yyextra->line_ended = true;
                    return TOKEN_LINE_END;
                }

","             WORD(',');
define          WORD(TOKEN_DEFINE);
entry           WORD(TOKEN_ENTRY);
high            WORD(TOKEN_HIGH);
keep            WORD(TOKEN_KEEP);
load            WORD(TOKEN_LOAD);
pad             WORD(TOKEN_PAD);
padafter        WORD(TOKEN_PADAFTER);
section         WORD(TOKEN_SECTION);
sectopt         WORD(TOKEN_SECTOPT);
stacksize       WORD(TOKEN_STACKSIZE);

{FIRST}({FIRST}|#)* |
\xC2            WORD(TOKEN_WORD);

%%

void *yyalloc(yy_size_t size, yyscan_t lexer)
{
    return memory_resize(NULL, size, 1);
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t lexer)
{
    return memory_resize(memory, size, 1);
}

void yyfree(void *memory, yyscan_t lexer)
{
    free(memory);
}

void *script_lexer_open(ScriptReader *reader, const Buffer *text)
{
    yyscan_t lexer;
    yylex_init_extra(reader, &lexer);
    yy_scan_bytes((const char *)text->data, (int)text->size, lexer);
    return lexer;
}

void script_lexer_close(void *lexer)
{
    yylex_destroy(lexer);
}
