/* Knowing a leader by its rhythm, at any speed that a Thomson machine writes or reads. */
#ifndef MO5KIT_K7TOOLS_TAPE_LEADER_H
#define MO5KIT_K7TOOLS_TAPE_LEADER_H

/* The bits 0000001 00000001: two leader bytes but for the first bit, which a gap may hide. */
enum { LEADER_PATTERN_BITS = 15, LEADER_PATTERN_EDGES = 18 };

/* Bits of fewer microseconds are an MO6's, at 2400 baud. */
enum { FAST_BIT_LIMIT = 510 };

/* The grid of bits that fits some edges, in microseconds. */
typedef struct LeaderFit {
    double start;
    double bit_time; /* 0 if the edges are not those of a leader */
} LeaderFit;

LeaderFit leader_fit(const double edges[LEADER_PATTERN_EDGES]);

#endif
