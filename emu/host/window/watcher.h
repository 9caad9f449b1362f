/* Notices that a file has been rebuilt, once the build has finished with it. It owns nothing. */
#ifndef MO5KIT_EMU_HOST_WINDOW_WATCHER_H
#define MO5KIT_EMU_HOST_WINDOW_WATCHER_H

#include <stdbool.h>
#include <sys/stat.h>

typedef struct Watcher {
    struct stat seen;
    double next_look;
    bool has_changed;
} Watcher;

/* `path` may be NULL, here and below. */
void watcher_start(Watcher *watcher, const char *path);

/* Call often, with the time in seconds. True once for each rebuild. */
bool watcher_poll(Watcher *watcher, const char *path, double now);

#endif
