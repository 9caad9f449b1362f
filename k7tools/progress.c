#include "k7tools/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, LINE_WIDTH = 64, STEPS_ON_TERMINAL = 1000, STEPS_ELSEWHERE = 10 };

ProgressBar progress_start(bool quiet, bool verbose)
{
    const bool on_terminal = isatty(STDERR_FILENO) == 1;
    return (ProgressBar){.wanted = !quiet && (on_terminal || verbose), .on_terminal = on_terminal};
}

void progress_show(ProgressBar *bar, const char *label, double done, double total)
{
    const double part = total > 0 ? fmin(done / total, 1) : 0;
    const long step =
        (long)(total > 0 ? part * (bar->on_terminal ? STEPS_ON_TERMINAL : STEPS_ELSEWHERE)
                         : done / 60);
    if (!bar->wanted || (label == bar->label && step == bar->step))
        return;
    bar->label = label;
    bar->step = step;

    char cells[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        cells[i] = i < lround(part * BAR_WIDTH) ? '#' : '-';
    const long seconds = (long)done;
    const long length = (long)fmin(ceil(total), 1e6);
    fprintf(stderr, "%s%-7s [%s] %3d%% %ld:%02ld of %ld:%02ld%s", bar->on_terminal ? "\r" : "",
            label, cells, (int)(part * 100), seconds / 60, seconds % 60, length / 60, length % 60,
            bar->on_terminal ? " " : "\n");
}

void progress_finish(ProgressBar *bar)
{
    if (bar->label != NULL && bar->on_terminal)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    bar->label = NULL;
}
