/*
 * Types a text on the MO5's keyboard without losing a key.
 *
 * Each key is down for 40 ms and up for 40 ms. The MO5 has no keyboard buffer, so before each one
 * the typist also waits until the machine is looking at the keys: through start-up, a long BASIC
 * line or the loading of a tape. It sends nothing itself, so that its owner can log the inputs:
 *
 *     while (!mo5_typist_done(&typist)) {
 *         mo5_run(machine, typist.due);
 *         Mo5Input input;
 *         while (mo5_typist_poll(&typist, machine, &input))
 *             mo5_send(machine, &input);
 *     }
 *
 * Polling late, such as once a frame, only slows the typing down.
 */
#ifndef MO5KIT_EMU_CORE_MO5_TYPIST_H
#define MO5KIT_EMU_CORE_MO5_TYPIST_H

#include "emu/core/mo5.h"

typedef enum Mo5TypistPhase {
    MO5_TYPIST_DONE,
    MO5_TYPIST_PRESS_MODIFIER,
    MO5_TYPIST_PRESS_KEY,
    MO5_TYPIST_AWAIT_TEST,
    MO5_TYPIST_RELEASE_KEY,
    MO5_TYPIST_RELEASE_MODIFIER,
    MO5_TYPIST_REST,
} Mo5TypistPhase;

/* A plain value, which can be copied beside a snapshot. All zeroes is a typist that is done. */
typedef struct Mo5Typist {
    uint64_t due; /* the cycle at which to poll next; UINT64_MAX once a poll finds it done */

    const char *text;
    size_t length, offset;
    bool keep_case, lower_case;
    Mo5Stroke strokes[MO5_MAX_STROKES];
    size_t stroke_count, stroke;
    Mo5Key last_key; /* the last one pressed, not counting modifiers; MO5_KEY_NONE at first */
    Mo5TypistPhase phase;
    uint64_t since; /* only what the machine does with the keyboard after this cycle counts */
} Mo5Typist;

/*
 * Starts on a UTF-8 text, which the caller keeps alive. CR LF is one ENTREE, and what cannot be
 * typed is skipped. Small letters are typed as plain keys, which give capitals; with `keep_case`
 * the typist goes into lower-case mode for them, and leaves it again at the end.
 */
void mo5_typist_start(Mo5Typist *typist, const char *text, size_t length, bool keep_case);

/* True if there is an input to send now; then poll again. */
bool mo5_typist_poll(Mo5Typist *typist, const Mo5 *machine, Mo5Input *input);

bool mo5_typist_done(const Mo5Typist *typist);

/* Drops the rest of the text. Go on polling: a key that is down has yet to be released. */
void mo5_typist_cancel(Mo5Typist *typist);

/* The offset of the first character that cannot be typed or is not UTF-8, or else `length`. */
size_t mo5_typist_check(const char *text, size_t length);

#endif
