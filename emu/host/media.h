/*
 * What goes into the machine besides its ROM: FILE, told by its content, and the tape, cartridge
 * and state that options name. All zero is empty; release it with media_free(), also after a
 * failure.
 */
#ifndef MO5KIT_EMU_HOST_MEDIA_H
#define MO5KIT_EMU_HOST_MEDIA_H

#include "common/image/image.h"
#include "emu/host/cassette.h"
#include "emu/host/options.h"

typedef enum FileRole { ROLE_NONE, ROLE_TAPE, ROLE_PROGRAM, ROLE_CARTRIDGE, ROLE_STATE } FileRole;

typedef struct Media {
    char *file; /* the path of FILE, or NULL */
    FileRole role;
    Cassette cassette;
    Buffer cartridge;
    Image program; /* also of a cartridge that came as a linked program */
    Image symbols; /* of --symbols, or of the ELF file beside FILE */
    char *symbols_path;
    Buffer state;
    char *state_path;
} Media;

/* `file` stands in for the FILE of the options, and may be NULL. */
bool media_load(Media *media, const char *file, const Options *options, const Notifier *notifier,
                Error *error);
void media_free(Media *media);

/* The image that best describes what is running, and its file; or NULL. */
const Image *media_described_by(const Media *media, const char **path);

#endif
