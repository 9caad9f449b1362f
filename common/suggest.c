#include "common/suggest.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

/* A slip of case is likelier than any other, so it costs less. */
enum { LONGEST_NAME = 64, CASE_COST = 1, EDIT_COST = 16 };

Suggestion suggestion_start(const char *wanted, size_t length)
{
    const size_t edits = length < 2 ? 0 : length < 6 ? 1 : length < 10 ? 2 : 3;
    return (Suggestion){.wanted = wanted, .length = length, .cost = (edits + 1) * EDIT_COST};
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t change_cost(char a, char b)
{
    return a == b ? 0 : tolower((uint8_t)a) == tolower((uint8_t)b) ? CASE_COST : EDIT_COST;
}

/* Edit distance, where swapping two neighbours is one edit. */
static size_t distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j * EDIT_COST;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i * EDIT_COST;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + EDIT_COST,
                           above[j - 1] + change_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1)
                row[j] = least(row[j], two_above[j - 2] + EDIT_COST - CASE_COST +
                                           change_cost(a[i - 1], b[j - 2]) +
                                           change_cost(a[i - 2], b[j - 1]));
        }
    }
    return rows[a_length % 3][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate)
{
    const size_t length = strlen(candidate);
    const size_t longer = length > suggestion->length ? length : suggestion->length;
    const size_t difference = longer - least(length, suggestion->length);
    if (longer > LONGEST_NAME || difference * EDIT_COST > suggestion->cost)
        return;
    const size_t cost = distance(suggestion->wanted, suggestion->length, candidate, length);
    /* Ties go by the alphabet, so that the order of a hash table never shows. */
    if (cost < suggestion->cost || (cost == suggestion->cost && suggestion->best != NULL &&
                                    strcmp(candidate, suggestion->best) < 0)) {
        suggestion->best = candidate;
        suggestion->cost = cost;
    }
}
