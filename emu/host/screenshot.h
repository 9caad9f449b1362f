/* The MO5's picture, border included, as a PNG file with one pixel for each of the MO5's. */
#ifndef MO5KIT_EMU_HOST_SCREENSHOT_H
#define MO5KIT_EMU_HOST_SCREENSHOT_H

#include "common/error.h"
#include "emu/core/mo5_frame.h"

#include <stdio.h>

bool screenshot_write(const Mo5Frame *frame, FILE *stream, Error *error);
bool screenshot_save(const Mo5Frame *frame, const char *path, Error *error);

#endif
