/*
 * Which source line made each byte, over any number of programs.
 *
 * All zero is an empty table. It copies what it needs; release it with lines_free(). Pointers into
 * it last until the next lines_add().
 */
#ifndef MO5KIT_EMU_DEBUG_LINES_H
#define MO5KIT_EMU_DEBUG_LINES_H

#include "common/image/image.h"

typedef struct SourceFile {
    char *name; /* as the assembler was given it */
    char *path; /* where to open it */
    bool is_firmware;
} SourceFile;

typedef struct LineRow {
    uint16_t address;
    uint32_t size;         /* 0 for a macro call */
    SourcePlace place;     /* `file` is an index in Lines.files */
    SourcePlace statement; /* the outermost macro call that led here, or else `place` */
    bool starts_statement;
    bool is_code;
} LineRow;

typedef struct Lines {
    ARRAY(SourceFile) files;
    ARRAY(LineRow) rows;
    uint32_t *row_at; /* for each address, one more than the index of its row, or 0 */
} Lines;

typedef ARRAY(uint16_t) Addresses;

void lines_free(Lines *lines);

/* A source that is no longer where it was assembled is looked for beside `path`, if not NULL. */
void lines_add(Lines *lines, const Image *image, const char *path, bool is_firmware);

/* The row that holds an address, or NULL. */
const LineRow *lines_row_at(const Lines *lines, uint16_t address);

/* The line to show for an address: at the start of a macro, its call. Line 0 if there is none. */
SourcePlace lines_place_at(const Lines *lines, uint16_t address);

/* Finds a file by its path or the end of it. A program's files hide the firmware's. */
bool lines_find_file(const Lines *lines, const char *name, uint32_t *file, Error *error);

/*
 * Moves `place` down to the first line that has code, and appends where that code starts: once for
 * each use, if the line is in a macro. False if there is no such line.
 */
bool lines_find_code(const Lines *lines, SourcePlace *place, Addresses *addresses);

/* Appends "game.asm:12". */
void lines_append_place(Buffer *text, const Lines *lines, SourcePlace place);

#endif
