/* A progress bar on standard error. */
#ifndef MO5KIT_K7TOOLS_PROGRESS_H
#define MO5KIT_K7TOOLS_PROGRESS_H

#include <stdbool.h>

typedef struct ProgressBar {
    bool wanted;
    bool on_terminal;
    const char *label; /* of what is shown now; NULL before the first time */
    long step;
} ProgressBar;

/* The bar is for a terminal. Elsewhere, `verbose` gives a line for each tenth. */
ProgressBar progress_start(bool quiet, bool verbose);

/* In seconds of tape; `total` is 0 if unknown. Cheap when there is nothing new to show. */
void progress_show(ProgressBar *bar, const char *label, double done, double total);

void progress_finish(ProgressBar *bar);

#endif
