#include "k7tools/tape/foreign.h"

#include "common/file.h"
#include "common/image/image.h"
#include "common/memory.h"

#include <string.h>

#define PROGRAM "is a program, not a tape; 'k7tool create' makes a tape of it"
#define UNPACK "archive, not a tape; unpack it first"

enum {
    FLOPPY_SIZE_STEP = 40 * 16 * 128, /* a side in single density */
    FLOPPY_SIZE_MOST = 4 * 80 * 16 * 256,
    QUICK_DISK_SIZE = 400 * 128,
};

static const char disk_image[] = "is a floppy disk image, not a tape";

static const struct {
    size_t offset;
    const char *mark;
    const char *what;
} marks[] = {
    {0, "PK\3\4", "is a zip " UNPACK},
    {0, "PK\5\6", "is a zip " UNPACK},
    {0, "7z\xBC\xAF", "is a 7z " UNPACK},
    {0, "Rar!", "is a RAR " UNPACK},
    {0, "\x1F\x8B\x08", "is a gzip " UNPACK},
    {257, "ustar", "is a tar " UNPACK},
    {1, "SYSTEME D'ARCHIVAGE", disk_image},
    {0, "HXCPICFE", disk_image},
    {0, "HXCHFEV3", disk_image},
    {0, "HXCQDDRV", disk_image},
    {0, "\177ELF", PROGRAM},
    {0, "ZXTape!", "is a TZX tape, for another computer"},
    {4, "ftyp", "is MP4 or M4A audio, which cannot be read; convert it to WAV or FLAC"},
};

const char *foreign_by_mark(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const size_t length = strlen(marks[i].mark);
        if (size >= marks[i].offset + length &&
            memcmp(bytes + marks[i].offset, marks[i].mark, length) == 0)
            return marks[i].what;
    }
    return NULL;
}

bool foreign_is_to7(const uint8_t *bytes, size_t size)
{
    static const uint8_t start[] = {0xFF, 0x01, 0x3C, 0x00};
    for (size_t at = 0; at + sizeof start < size; at++) {
        if (memcmp(bytes + at, start, sizeof start) != 0)
            continue;
        const size_t length = at + sizeof start;
        const size_t checksum = length + 1 + bytes[length];
        unsigned sum = 0;
        for (size_t i = length; i < checksum && i < size; i++)
            sum += bytes[i];
        if (checksum < size && bytes[length] > 0 && bytes[checksum] == (uint8_t)sum)
            return true;
    }
    return false;
}

static bool has_any_extension(const char *path, const char *const *extensions)
{
    while (*extensions != NULL && !path_has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

static bool is_program(const uint8_t *bytes, size_t size)
{
    Image image = {0};
    Error ignored;
    const bool read = image_read(&image, bytes, size, "", &ignored);
    image_free(&image);
    return read;
}

bool foreign_is_disk(const uint8_t *bytes, size_t size, const char *path)
{
    return foreign_by_mark(bytes, size) == disk_image ||
           has_any_extension(path, (const char *[]){".fd", ".sap", ".qd", ".sd", ".dsk", NULL}) ||
           (size > 0 && size % FLOPPY_SIZE_STEP == 0 && size <= FLOPPY_SIZE_MOST) ||
           size == QUICK_DISK_SIZE;
}

const char *foreign_by_guess(const uint8_t *bytes, size_t size, const char *path)
{
    if (foreign_is_to7(bytes, size))
        return FOREIGN_TO7;
    if (is_program(bytes, size))
        return PROGRAM;
    if (foreign_is_disk(bytes, size, path))
        return disk_image;
    if (has_any_extension(path, (const char *[]){".m5", ".m7", ".rom", NULL}))
        return "is a cartridge or a ROM, not a tape";
    return NULL;
}
