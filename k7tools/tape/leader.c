#include "k7tools/tape/leader.h"

#include <math.h>
#include <stddef.h>

enum { SHORTEST_BIT = 340, LONGEST_BIT = 1300 };

/* In bits. It allows for a deck that delays the edges of one direction, and for hiss. */
#define TOLERANCE 0.22

static const double places[LEADER_PATTERN_EDGES] = {0, 1, 2,  3,  4,  5,  6,  6.5,  7,
                                                    8, 9, 10, 11, 12, 13, 14, 14.5, 15};

LeaderFit leader_fit(const double edges[LEADER_PATTERN_EDGES])
{
    const double bit_time = (edges[LEADER_PATTERN_EDGES - 1] - edges[0]) / LEADER_PATTERN_BITS;
    if (bit_time < SHORTEST_BIT || bit_time > LONGEST_BIT)
        return (LeaderFit){0};
    double offsets = 0;
    for (size_t i = 1; i < LEADER_PATTERN_EDGES; i++) {
        const double offset = edges[i] - edges[0] - places[i] * bit_time;
        if (fabs(offset) > TOLERANCE * bit_time)
            return (LeaderFit){0};
        offsets += offset;
    }
    return (LeaderFit){edges[0] + offsets / LEADER_PATTERN_EDGES, bit_time};
}
