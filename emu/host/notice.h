/* How the parts of mo5emu tell the user of something that does not stop them. */
#ifndef MO5KIT_EMU_HOST_NOTICE_H
#define MO5KIT_EMU_HOST_NOTICE_H

#include "common/diagnostic.h"

/* The message lasts until `show` returns. With no `show`, notices are dropped. */
typedef struct Notifier {
    void (*show)(void *context, Severity severity, const char *message);
    void *context;
} Notifier;

void notify(const Notifier *notifier, Severity severity, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
