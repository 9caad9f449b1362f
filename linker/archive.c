#include "linker/archive.h"

#include "common/buffer.h"

#include <ar.h>
#include <string.h>

enum { NAME_LIMIT = 1024, WORD_SIZE = 4 };

static const char THIN_MARK[] = "!<thin>\n";
static const char LWAR_MARK[] = "LWAR1V";
static const char BSD_LONG_NAME[] = "#1/";
static const char BSD_INDEX[] = "__.SYMDEF";

static bool starts_with(const void *bytes, size_t size, const char *mark)
{
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

bool archive_recognise(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, ARMAG) || starts_with(bytes, size, THIN_MARK) ||
           starts_with(bytes, size, LWAR_MARK);
}

/* Digits, then blanks to the end of the field. */
static bool parse_field(const char *field, size_t width, uint64_t *value)
{
    size_t at = 0;
    for (*value = 0; at < width && field[at] >= '0' && field[at] <= '9'; at++)
        *value = *value * 10 + (uint64_t)(field[at] - '0');
    const bool has_digits = at > 0;
    while (at < width && field[at] == ' ')
        at++;
    return has_digits && at == width;
}

/* Turns the name field of a header into the member's name, which may be kept elsewhere. */
static bool find_name(ArchiveMember *member, const ArchiveMember *long_names)
{
    const size_t bsd_length = strlen(BSD_LONG_NAME);
    uint64_t number;
    if (starts_with(member->name, member->name_length, BSD_LONG_NAME)) {
        if (!parse_field(member->name + bsd_length, member->name_length - bsd_length, &number) ||
            number > member->size)
            return false;
        *member = (ArchiveMember){(const char *)member->bytes, (size_t)number,
                                  member->bytes + number, member->size - (size_t)number};
    } else if (member->name[0] == '/') {
        if (!parse_field(member->name + 1, member->name_length - 1, &number) ||
            number >= long_names->size)
            return false;
        member->name = (const char *)long_names->bytes + number;
        member->name_length = long_names->size - (size_t)number;
    }
    size_t length = 0;
    while (length < member->name_length && length < NAME_LIMIT && member->name[length] != '\n' &&
           member->name[length] != '\0')
        length++;
    while (length > 0 && (member->name[length - 1] == ' ' || member->name[length - 1] == '/'))
        length--;
    member->name_length = length;
    return true;
}

/* We find symbols in the members themselves. The index only shows whether some were cut off. */
static bool index_fits(const ArchiveMember *index, size_t archive_size)
{
    if (index->size < WORD_SIZE || read_be32(index->bytes) >= index->size / WORD_SIZE)
        return false;
    for (size_t i = 1; i <= read_be32(index->bytes); i++)
        if (read_be32(index->bytes + i * WORD_SIZE) >= archive_size)
            return false;
    return true;
}

static bool cut_short(size_t offset, Error *error)
{
    return FAIL(error, "offset %zu: the archive is cut short", offset);
}

static bool read_ar(const uint8_t *bytes, size_t size, ArchiveMembers *members, Error *error)
{
    ArchiveMember long_names = {0};
    for (size_t at = SARMAG; at < size;) {
        const struct ar_hdr *header = (const struct ar_hdr *)(bytes + at);
        uint64_t length;
        if (size - at < sizeof *header)
            return cut_short(at, error);
        if (!starts_with(header->ar_fmag, sizeof header->ar_fmag, ARFMAG) ||
            !parse_field(header->ar_size, sizeof header->ar_size, &length))
            return FAIL(error, "offset %zu: the archive is damaged: no member starts here", at);
        if (length > size - at - sizeof *header)
            return cut_short(at, error);

        ArchiveMember member = {header->ar_name, sizeof header->ar_name,
                                bytes + at + sizeof *header, (size_t)length};
        if (starts_with(member.name, member.name_length, "// ")) {
            long_names = member;
        } else if (starts_with(member.name, member.name_length, "/ ")) {
            if (!index_fits(&member, size))
                return FAIL(error, "the archive is cut short or damaged: its index lists members "
                                   "that it does not have");
        } else if (!starts_with(member.name, member.name_length, "/SYM64/")) {
            if (!find_name(&member, &long_names))
                return FAIL(error, "offset %zu: the archive is damaged: a member has no name", at);
            if (!starts_with(member.name, member.name_length, BSD_INDEX))
                ARRAY_PUSH(members, member);
        }
        at += sizeof *header + (size_t)(length + length % 2);
    }
    return true;
}

/* Each member is a name, a zero, a 32-bit length and the bytes. An empty name ends the list. */
static bool read_lwar(const uint8_t *bytes, size_t size, ArchiveMembers *members, Error *error)
{
    for (size_t at = strlen(LWAR_MARK); at < size && bytes[at] != 0;) {
        const char *name = (const char *)bytes + at;
        const size_t name_length = strnlen(name, size - at);
        const size_t start = at + name_length + 1 + WORD_SIZE;
        if (start > size || read_be32(bytes + start - WORD_SIZE) > size - start)
            return cut_short(at, error);
        const size_t length = read_be32(bytes + start - WORD_SIZE);
        ARRAY_PUSH(members, (ArchiveMember){name, name_length, bytes + start, length});
        at = start + length;
    }
    return true;
}

bool archive_read(const uint8_t *bytes, size_t size, ArchiveMembers *members, Error *error)
{
    if (starts_with(bytes, size, THIN_MARK))
        return FAIL(error, "this is a thin archive, which holds no objects: make it with 'ar rcs'");
    return starts_with(bytes, size, LWAR_MARK) ? read_lwar(bytes, size, members, error)
                                               : read_ar(bytes, size, members, error);
}
