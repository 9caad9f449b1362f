#include "common/number.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

int number_hex_digit(int character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    if (character >= 'a' && character <= 'f')
        return character - 'a' + 10;
    if (character >= 'A' && character <= 'F')
        return character - 'A' + 10;
    return -1;
}

bool number_parse(const char *text, uint32_t most, uint32_t *value)
{
    int base = 16;
    if (text[0] == '$')
        text++;
    else if (strncasecmp(text, "0x", 2) == 0 || strncasecmp(text, "&h", 2) == 0)
        text += 2;
    else
        base = 10;

    int64_t total = 0;
    do {
        const int digit = number_hex_digit(*text);
        total = total * base + digit;
        if (digit < 0 || digit >= base || total > most)
            return false;
    } while (*++text != '\0');
    *value = (uint32_t)total;
    return true;
}

bool number_parse_real(const char *text, double least, double most, double *value)
{
    char *end;
    const double parsed = strtod(text, &end);
    if (end == text || *end != '\0' || text[strspn(text, "+-.0123456789")] != '\0' ||
        parsed < least || parsed > most)
        return false;
    *value = parsed;
    return true;
}
