#include "emu/host/window/watcher.h"

#include <stddef.h>

#define SECONDS_BETWEEN_LOOKS 0.1

/* All zero for a file that is not there. */
static struct stat look_at(const char *path)
{
    struct stat status;
    return path != NULL && stat(path, &status) == 0 ? status : (struct stat){0};
}

void watcher_start(Watcher *watcher, const char *path)
{
    *watcher = (Watcher){.seen = look_at(path)};
}

bool watcher_poll(Watcher *watcher, const char *path, double now)
{
    if (now < watcher->next_look)
        return false;
    watcher->next_look = now + SECONDS_BETWEEN_LOOKS;
    const struct stat before = watcher->seen;
    const struct stat after = watcher->seen = look_at(path);
    if (after.st_ino != before.st_ino || after.st_size != before.st_size ||
        after.st_mtim.tv_sec != before.st_mtim.tv_sec ||
        after.st_mtim.tv_nsec != before.st_mtim.tv_nsec) {
        watcher->has_changed = true;
        return false;
    }
    const bool is_rebuilt = watcher->has_changed && after.st_size > 0;
    watcher->has_changed = false;
    return is_rebuilt;
}
