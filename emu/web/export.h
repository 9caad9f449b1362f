/*
 * One self-contained web page that runs the MO5: the core as WebAssembly, the firmware, and what
 * is to run on it.
 *
 * Nothing passed in is kept. The page is appended to a buffer, which the caller writes and frees.
 */
#ifndef MO5KIT_EMU_WEB_EXPORT_H
#define MO5KIT_EMU_WEB_EXPORT_H

#include "common/buffer.h"
#include "common/error.h"

typedef enum WebMedia {
    WEB_MEDIA_NONE,      /* the page waits for a dropped .k7 */
    WEB_MEDIA_K7,        /* `bytes` is a .k7 file */
    WEB_MEDIA_SIGNAL,    /* `edges` is a tape that came as a signal: .lep or audio */
    WEB_MEDIA_PROGRAM,   /* `bytes` is a Thomson BIN file */
    WEB_MEDIA_CARTRIDGE, /* `bytes` is a cartridge image */
    WEB_MEDIA_STATE,     /* `bytes` is a saved state; refused unless it was made on `rom` */
} WebMedia;

typedef struct WebPage {
    const char *title; /* any bytes: it is shown as text. NULL for none */

    /* $C000-$FFFF of the free firmware. Never the user's ROM: pages are made to be passed on. */
    const uint8_t *rom;
    size_t rom_size;

    WebMedia media;
    const uint8_t *bytes;
    size_t size;
    const char *command;   /* what to type to start a program or tape; NULL for the usual */
    const uint32_t *edges; /* microseconds from each edge to the next */
    size_t edge_count;
} WebPage;

/* Fails in a build without WebAssembly, naming the packages that bring it. */
bool web_export(const WebPage *page, Buffer *html, Error *error);

#endif
