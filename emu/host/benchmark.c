#include "emu/host/benchmark.h"

#include <time.h>

/* The core does the whole of its work for any output that is connected. */
static void drop_frame(void *context, const Mo5Frame *frame)
{
    (void)context;
    (void)frame;
}

static void drop_samples(void *context, const int16_t *samples, size_t count)
{
    (void)context;
    (void)samples;
    (void)count;
}

double benchmark_run(Session *session)
{
    session_set_audience(session, &(Mo5Outputs){.frame = drop_frame, .samples = drop_samples});
    const uint64_t first_cycle = mo5_cycle(session_machine(session));
    const clock_t start = clock();
    while (session_run_frame(session) != SESSION_ENDED)
        continue;
    const double spent = (double)(clock() - start + 1) / CLOCKS_PER_SEC;
    return (double)(mo5_cycle(session_machine(session)) - first_cycle) / MO5_CLOCK_HZ / spent;
}
