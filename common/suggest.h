/*
 * "Did you mean": the nearest of some names to one that was not found.
 * Start a search, offer every candidate, then read `best`.
 */
#ifndef MO5KIT_COMMON_SUGGEST_H
#define MO5KIT_COMMON_SUGGEST_H

#include <stddef.h>

typedef struct Suggestion {
    const char *wanted;
    size_t length;
    const char *best; /* one of the candidates, or NULL if none is near enough */
    size_t cost;
} Suggestion;

Suggestion suggestion_start(const char *wanted, size_t length);
void suggestion_offer(Suggestion *suggestion, const char *candidate);

#endif
