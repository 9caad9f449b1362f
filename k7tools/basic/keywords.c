#include "k7tools/basic/keywords.h"

#include "common/memory.h"

#include <ctype.h>

/* In the order of their tokens, which is also the order in which BASIC tries them. */
/* clang-format off */
static const char *const statements[] = {
    /* $80 */ "END", "FOR", "NEXT", "DATA", "DIM", "READ", "", "GO",
    /* $88 */ "RUN", "IF", "RESTORE", "RETURN", "REM", "'", "STOP", "ELSE",
    /* $90 */ "TRON", "TROFF", "DEFSTR", "DEFINT", "DEFSNG", "", "ON", "TUNE",
    /* $98 */ "ERROR", "RESUME", "AUTO", "DELETE", "LOCATE", "CLS", "CONSOLE", "PSET",
    /* $A0 */ "MOTOR", "SKIPF", "EXEC", "BEEP", "COLOR", "LINE", "BOX", "",
    /* $A8 */ "ATTRB", "DEF", "POKE", "PRINT", "CONT", "LIST", "CLEAR", "DOS",
    /* $B0 */ "", "NEW", "SAVE", "LOAD", "MERGE", "OPEN", "CLOSE", "INPEN",
    /* $B8 */ "PEN", "PLAY", "TAB(", "TO", "SUB", "FN", "SPC(", "USING",
    /* $C0 */ "USR", "ERL", "ERR", "OFF", "THEN", "NOT", "STEP", "+",
    /* $C8 */ "-", "*", "/", "^", "AND", "OR", "XOR", "EQV",
    /* $D0 */ "IMP", "MOD", "@", ">", "=", "<", "", "",
};

static const char *const functions[] = {
    /* $80 */ "SGN", "INT", "ABS", "FRE", "SQR", "LOG", "EXP", "COS",
    /* $88 */ "SIN", "TAN", "PEEK", "LEN", "STR$", "VAL", "ASC", "CHR$",
    /* $90 */ "EOF", "CINT", "", "", "FIX", "HEX$", "", "STICK",
    /* $98 */ "STRIG", "GR$", "LEFT$", "RIGHT$", "MID$", "INSTR", "VARPTR", "RND",
    /* $A0 */ "INKEY$", "INPUT", "CSRLIN", "POINT", "SCREEN", "POS", "PTRIG", "",
};
/* clang-format on */

static size_t matching_length(const char *name, const uint8_t *text, size_t size)
{
    size_t length = 0;
    for (; name[length] != '\0'; length++)
        if (length == size || toupper(text[length]) != name[length])
            return 0;
    return length;
}

uint16_t keyword_match(const uint8_t *text, size_t size, size_t *length)
{
    for (size_t i = 0; i < COUNT_OF(statements); i++)
        if ((*length = matching_length(statements[i], text, size)) > 0)
            return (uint16_t)(TOKEN_FIRST + i);
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if ((*length = matching_length(functions[i], text, size)) > 0)
            return (uint16_t)(TOKEN_PREFIX << 8 | (TOKEN_FIRST + i));
    *length = matching_length("?", text, size);
    return *length > 0 ? TOKEN_PRINT : 0;
}

const char *keyword_name(uint16_t token)
{
    const size_t index = (size_t)(token & 0xFF) - TOKEN_FIRST;
    const char *name = "";
    if (token >> 8 == 0 && index < COUNT_OF(statements))
        name = statements[index];
    else if (token >> 8 == TOKEN_PREFIX && index < COUNT_OF(functions))
        name = functions[index];
    return name[0] != '\0' ? name : NULL;
}
