#include "k7tools/naming.h"

#include "common/charset.h"
#include "common/file.h"
#include "common/text.h"

#include <ctype.h>
#include <string.h>

static void set_field(uint8_t *field, size_t size, const char *text, size_t length)
{
    memset(field, ' ', size);
    memcpy(field, text, length);
}

bool naming_parse(FileHeader *header, const char *name, Error *error)
{
    for (const char *at = name; *at != '\0'; at++)
        if (*at < ' ' || *at > '~' || *at == '"' || *at == ':')
            return FAIL(
                error,
                "the name '%s' could not be typed in LOAD: use ASCII, with no \" or :", name);
    const size_t length = strcspn(name, ".");
    const char *extension = name[length] == '.' ? name + length + 1 : NULL;
    if (length == 0 || length > FILE_NAME_SIZE ||
        (extension != NULL && strlen(extension) > FILE_EXTENSION_SIZE))
        return FAIL(error,
                    "the name '%s' must have 1 to %d characters, and an extension %d at most", name,
                    FILE_NAME_SIZE, FILE_EXTENSION_SIZE);
    set_field(header->name, FILE_NAME_SIZE, name, length);
    if (extension != NULL)
        set_field(header->extension, FILE_EXTENSION_SIZE, extension, strlen(extension));
    return true;
}

/* The letters and digits of a file's name, in capitals and without accents. */
static size_t plain_name(const char *path, char name[FILE_NAME_SIZE])
{
    const uint8_t *at = (const uint8_t *)path_base_name(path);
    const uint8_t *end = (const uint8_t *)path_extension(path);
    size_t length = 0;
    while (at < end && length < FILE_NAME_SIZE) {
        uint32_t code_point = 0;
        const size_t size = utf8_decode(at, (size_t)(end - at), &code_point);
        Accent accent;
        uint8_t letter = *at;
        charset_split(code_point, &accent, &letter);
        if (isalnum(letter) || (letter == '-' && length > 0))
            name[length++] = (char)toupper(letter);
        at += size > 0 ? size : 1;
    }
    return length;
}

static bool is_taken(const FileHeader *header, const Tape *tape)
{
    FileHeader other;
    for (size_t i = 0; i < tape->pieces.count; i++)
        if (tape_header(tape, &tape->pieces.items[i], &other) &&
            memcmp(other.name, header->name, FILE_NAME_SIZE) == 0 &&
            memcmp(other.extension, header->extension, FILE_EXTENSION_SIZE) == 0)
            return true;
    return false;
}

void naming_derive(FileHeader *header, const char *path, const Tape *tape)
{
    enum { SUFFIX_MOST = 99 };
    static const char fallback[] = "PROGRAM";
    char name[FILE_NAME_SIZE];
    const size_t found = plain_name(path, name);
    const size_t length = found > 0 ? found : strlen(fallback);
    set_field(header->name, FILE_NAME_SIZE, found > 0 ? name : fallback, length);
    for (int number = 2; number <= SUFFIX_MOST && is_taken(header, tape); number++) {
        char suffix[sizeof "99"];
        const size_t digits = (size_t)snprintf(suffix, sizeof suffix, "%d", number);
        memcpy(header->name + (length + digits > FILE_NAME_SIZE ? FILE_NAME_SIZE - digits : length),
               suffix, digits);
    }
}
