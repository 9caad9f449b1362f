#include "emu/host/debugger/waiting.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { IDLE_MILLISECONDS = 30 };

Arrival read_input(Buffer *bytes, size_t most, bool waits, Target *target)
{
    bool has_window = target && frontend_has_window(target->frontend);
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    int ready;
    do {
        if (waits && has_window && !target_idle(target))
            return ARRIVAL_END;
        ready = poll(&input, 1, !waits ? 0 : has_window ? IDLE_MILLISECONDS : -1);
    } while (ready == 0 && waits);
    if (ready <= 0)
        return ready == 0 || errno == EINTR ? ARRIVAL_NOTHING : ARRIVAL_END;

    ssize_t count = read(STDIN_FILENO, buffer_extend(bytes, most), most);
    bytes->size -= most - (count > 0 ? (size_t)count : 0);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return ARRIVAL_NOTHING;
    return count > 0 ? ARRIVAL_BYTES : ARRIVAL_END;
}
