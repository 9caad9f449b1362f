/* --export-rom and --export-html: the free firmware, for use outside mo5emu. */
#ifndef MO5KIT_EMU_HOST_EXPORTS_H
#define MO5KIT_EMU_HOST_EXPORTS_H

#include "emu/host/notice.h"
#include "emu/host/options.h"

/* Makes the folder if need be. Refuses to replace a dump of Thomson's ROM. */
bool export_rom(const char *folder, Error *error);

bool export_html(const Options *options, const Notifier *notifier, Error *error);

#endif
