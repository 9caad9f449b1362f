/* The MO5's 58 keys, and the ones to press for a character. */
#ifndef MO5KIT_EMU_CORE_MO5_KEYS_H
#define MO5KIT_EMU_CORE_MO5_KEYS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A key's value is its number in the matrix, which a program writes to bits 6-1 of $A7C1. */
/* clang-format off */
typedef enum Mo5Key {
    MO5_KEY_N,      MO5_KEY_EFF,   MO5_KEY_J,    MO5_KEY_H,
    MO5_KEY_U,      MO5_KEY_Y,     MO5_KEY_7,    MO5_KEY_6,
    MO5_KEY_COMMA,  MO5_KEY_INS,   MO5_KEY_K,    MO5_KEY_G,
    MO5_KEY_I,      MO5_KEY_T,     MO5_KEY_8,    MO5_KEY_5,
    MO5_KEY_PERIOD, MO5_KEY_HOME,  MO5_KEY_L,    MO5_KEY_F,
    MO5_KEY_O,      MO5_KEY_R,     MO5_KEY_9,    MO5_KEY_4,
    MO5_KEY_AT,     MO5_KEY_RIGHT, MO5_KEY_M,    MO5_KEY_D,
    MO5_KEY_P,      MO5_KEY_E,     MO5_KEY_0,    MO5_KEY_3,
    MO5_KEY_SPACE,  MO5_KEY_DOWN,  MO5_KEY_B,    MO5_KEY_S,
    MO5_KEY_SLASH,  MO5_KEY_Z,     MO5_KEY_MINUS, MO5_KEY_2,
    MO5_KEY_X,      MO5_KEY_LEFT,  MO5_KEY_V,    MO5_KEY_Q,
    MO5_KEY_STAR,   MO5_KEY_A,     MO5_KEY_PLUS, MO5_KEY_1,
    MO5_KEY_W,      MO5_KEY_UP,    MO5_KEY_C,    MO5_KEY_RAZ,
    MO5_KEY_ENTREE, MO5_KEY_CNT,   MO5_KEY_ACC,  MO5_KEY_STOP,
    MO5_KEY_SHIFT,  MO5_KEY_BASIC,
    MO5_KEY_COUNT,
    MO5_KEY_NONE = MO5_KEY_COUNT,
} Mo5Key;
/* clang-format on */

typedef struct Mo5KeyCap {
    const char *name; /* "A", "7", ",", "SPACE", "LEFT", "ENTREE" */
    char plain;       /* the monitor's code for it, control codes included; 0 for a modifier */
    char shifted;     /* the other character on the key, or 0 */
} Mo5KeyCap;

extern const Mo5KeyCap mo5_key_caps[MO5_KEY_COUNT];

/* The key of this name, in either case, or MO5_KEY_NONE. */
Mo5Key mo5_key_named(const char *name);

/* A key pressed and released, with SHIFT, CNT or MO5_KEY_NONE held meanwhile. */
typedef struct Mo5Stroke {
    Mo5Key key;
    Mo5Key modifier;
} Mo5Stroke;

/* Goes into lower-case mode, or out of it. */
#define MO5_CASE_LOCK ((Mo5Stroke){MO5_KEY_SPACE, MO5_KEY_SHIFT})

enum { MO5_MAX_STROKES = 5 };

/*
 * The strokes that make a Unicode character, and their number: 0 if the MO5 cannot type it.
 *
 * A letter of either case is its key alone. Line feed and carriage return are ENTREE, and a tab is
 * a space; any other control code is the key that gives it, or else CNT with a letter. Accented
 * small letters go through ACC. Those with no key of their own, such as ê, only come out in
 * lower-case mode: unless `lower_case` says that it is on, SHIFT + space goes before and after.
 */
size_t mo5_strokes_for(uint32_t code_point, bool lower_case, Mo5Stroke strokes[MO5_MAX_STROKES]);

#endif
