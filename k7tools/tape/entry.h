/* One thing on a tape, with what is odd or wrong about it, and how to speak of both. */
#ifndef MO5KIT_K7TOOLS_TAPE_ENTRY_H
#define MO5KIT_K7TOOLS_TAPE_ENTRY_H

#include "k7tools/tape/load_map.h"
#include "k7tools/tape/modulate.h"

typedef enum Content {
    CONTENT_MACHINE_CODE,
    CONTENT_BASIC,
    CONTENT_BASIC_PROTECTED,
    CONTENT_BASIC_TEXT,
    CONTENT_DATA,
    CONTENT_OTHER,      /* a file of an unknown kind */
    CONTENT_HEADERLESS, /* blocks with no header before them */
    CONTENT_RAW,        /* bytes outside any block */
    CONTENT_PULSES,     /* a signal in another code */
} Content;

typedef enum Gravity {
    GRAVITY_NONE,
    GRAVITY_ODDITY, /* not what the ROM writes, but harmless */
    GRAVITY_DAMAGE, /* wrong, though some publishers do it on purpose */
    GRAVITY_LOSS,   /* damage that nobody meant: part of the tape is gone */
    GRAVITY_COUNT,
} Gravity;

typedef struct Finding {
    Gravity gravity;
    size_t block;  /* its number in the file, the header being 1; 0 if it is about the whole */
    uint64_t time; /* microseconds; for a .k7, as played with the default timing */
    char *message; /* "bad checksum" */
} Finding;

/* A file, or a stretch of tape that is in no file. */
typedef struct Entry {
    Content content;
    bool has_header;
    FileHeader header;
    size_t first_piece, piece_count;
    size_t block_count;
    bool has_end;
    Span span;
    Buffer contents; /* the payloads joined, or the raw bytes */
    Buffer hidden;   /* the payload of the end block */
    Buffer loose;    /* bytes between its blocks */
    LoadMap map;     /* of machine code */
    bool contents_damaged;
    bool is_turbo;   /* `contents` is what its loader reads from pulses; set by slow_down.h */
    Gravity gravity; /* the worst of its findings */
    ARRAY(Finding) findings;
} Entry;

void entry_free(Entry *entry);

void entry_add_finding(Entry *entry, Gravity gravity, size_t block, uint64_t time,
                       const char *format, ...) PRINTF_LIKE(5, 6);

/* "machine code", "protected BASIC" and so on. */
const char *content_name(Content content);

/* Appends "GAME.BIN" as UTF-8, with other bytes as \xNN; or what it is, if it has no header. */
void entry_append_name(Buffer *text, const Entry *entry);

/* Appends "GAME.BIN, block 3, at 0:05.2: bad checksum". */
void finding_describe(Buffer *text, const Entry *entry, const Finding *finding);

/* Appends a time as "3:51.4". */
void append_tape_time(Buffer *text, uint64_t microseconds);

#endif
