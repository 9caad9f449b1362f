/*
 * A tape as a row of pieces: blocks, and whatever lies between them.
 *
 * All zero is an empty tape; its holder releases it with tape_free(). The library's stages are
 *
 *     files   -- tape.h ------->   pieces   -- modulate.h -->   signal   -- audio_out.h -->   audio
 *             <- catalogue.h ---            <- decode.h -----            <- audio_in.h ----
 *
 * tape_file.h reads or writes any kind of tape file, and edges.h serves an emulated deck.
 * Link with $(TAPE_LIBS). The sources named by $(TAPE_PORTABLE_SOURCES) take a .k7 to edges with no
 * I/O and no other library.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_TAPE_H
#define MO5KIT_K7TOOLS_TAPE_TAPE_H

#include "common/buffer.h"
#include "k7tools/tape/signal.h"

/* A block is: leader, two sync bytes, type, length, payload, checksum. */
enum {
    LEADER_BYTE = 0x01,
    LEADER_SIZE = 16,
    SYNC_FIRST = 0x3C,
    SYNC_SECOND = 0x5A,
    BLOCK_TYPE_OFFSET = 2, /* from the first sync byte */
    BLOCK_LENGTH_OFFSET = 3,
    BLOCK_PAYLOAD_OFFSET = 4,
    BLOCK_PAYLOAD_LIMIT = 254,
    BLOCK_HEADER = 0x00,
    BLOCK_DATA = 0x01,
    BLOCK_END = 0xFF,
};

enum { FILE_NAME_SIZE = 8, FILE_EXTENSION_SIZE = 3, FILE_HEADER_SIZE = 14 };

typedef enum FileKind { FILE_BASIC = 0, FILE_DATA = 1, FILE_MACHINE_CODE = 2 } FileKind;

/* The payload of a header block. */
typedef struct FileHeader {
    uint8_t name[FILE_NAME_SIZE]; /* padded with spaces; may hold any byte */
    uint8_t extension[FILE_EXTENSION_SIZE];
    uint8_t kind;     /* a FileKind, or any other byte */
    bool is_text;     /* ASCII rather than binary or tokenised */
    bool stops_motor; /* after each block */
} FileHeader;

typedef enum PieceKind {
    PIECE_BLOCK,
    PIECE_RAW,     /* bytes outside any block, such as a game's own loader reads */
    PIECE_PADDING, /* zeros that fill a .k7; no part of the signal */
    PIECE_PULSES,  /* a signal in another code, such as a fast loader's; a .k7 cannot hold it */
} PieceKind;

typedef struct Piece {
    PieceKind kind;
    uint32_t offset;      /* in the tape's `bytes`; for PIECE_PULSES, in its `signal` */
    uint32_t size;        /* bytes, the leader included; or pulses */
    uint32_t leader_size; /* of a block, with any emulator's marker in it */
    uint64_t gap;         /* microseconds before it, in a recording or for pulses */
    uint64_t start, end;  /* in a recording, microseconds from its beginning */
    bool misread;         /* the recording is poor here: these may not be the bytes written */
    bool is_fast;         /* recorded at the MO6's 2400 baud */
} Piece;

typedef struct Tape {
    ARRAY(Piece) pieces;
    Buffer bytes;      /* the tape as a .k7 */
    Signal signal;     /* the whole of a recording; otherwise only the PIECE_PULSES */
    bool is_recording; /* read from audio, .lep or edges */
    bool breaks_off;   /* the audio file is corrupt from the end of `signal` on */
} Tape;

/* A view of a block, valid until the tape changes. */
typedef struct Block {
    int type; /* -1 if the block is cut before it */
    const uint8_t *payload;
    size_t size;        /* of the payload that is there */
    size_t missing;     /* bytes that a cut took, the checksum included; at least so many */
    bool checksum_good; /* false if cut */
} Block;

void tape_free(Tape *tape);

/* Adds a header block, data blocks and an end block, as the ROM writes them. */
void tape_append_file(Tape *tape, const FileHeader *header, const uint8_t *contents, size_t size);

/* Adds `count` + 1 edges, `intervals` microseconds apart, after a short gap. */
void tape_append_pulses(Tape *tape, const uint16_t *intervals, size_t count);

/* Adds a piece made of these bytes; sets its `offset` and `size`. */
void tape_append_piece(Tape *tape, Piece piece, const uint8_t *bytes, size_t size);

Block tape_block(const Tape *tape, const Piece *piece);

/* The header in a piece. False unless it is a header block that holds one. */
bool tape_header(const Tape *tape, const Piece *piece, FileHeader *header);

/* The block whose sync bytes start at `bytes`, with `size` bytes there to look at. */
Block block_parse(const uint8_t *bytes, size_t size);

/* The bytes from a block's first sync byte to its checksum, given its length byte. */
size_t block_span(uint8_t length_byte);

uint8_t block_checksum(const uint8_t *payload, size_t size);

#endif
