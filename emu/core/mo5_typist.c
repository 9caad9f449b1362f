#include "emu/core/mo5_typist.h"

#include "emu/core/mo5_debug.h"

/* In cycles. */
enum {
    HOLD = 40000,
    MODIFIER_MARGIN = 10000, /* or a scan under way could see the key without its modifier */
    REST = 40000,
    GLANCE = 5000,           /* between looks at a machine that is busy */
    SWEEP_PATIENCE = 300000, /* after which a program that tests only some keys will do */
};

enum { NOT_UTF8 = 0xFFFD };

/* ---- From text to strokes ---- */

/* Nothing that the MO5 can type takes more than two bytes. */
static uint32_t take_character(const char *text, size_t length, size_t *offset)
{
    uint32_t first = (uint8_t)text[(*offset)++];
    uint32_t next = *offset < length ? (uint8_t)text[*offset] : 0;
    if (first == '\r' && next == '\n')
        ++*offset;
    if (first < 0x80)
        return first;
    if (first < 0xC2 || first > 0xDF || (next & 0xC0) != 0x80)
        return NOT_UTF8;
    ++*offset;
    return (first & 0x1F) << 6 | (next & 0x3F);
}

size_t mo5_typist_check(const char *text, size_t length)
{
    Mo5Stroke strokes[MO5_MAX_STROKES];
    for (size_t offset = 0; offset < length;) {
        size_t start = offset;
        if (mo5_strokes_for(take_character(text, length, &offset), false, strokes) == 0)
            return start;
    }
    return length;
}

static void toggle_case(Mo5Typist *typist)
{
    typist->strokes[typist->stroke_count++] = MO5_CASE_LOCK;
    typist->lower_case = !typist->lower_case;
}

/* Fills in the strokes of the next character. There are none at the end of the text. */
static void read_character(Mo5Typist *typist)
{
    typist->stroke = typist->stroke_count = 0;
    while (typist->stroke_count == 0 && typist->offset < typist->length) {
        uint32_t character = take_character(typist->text, typist->length, &typist->offset);
        if (typist->keep_case && !typist->lower_case && character >= 'a' && character <= 'z') {
            toggle_case(typist);
            typist->offset--;
            return;
        }
        typist->stroke_count = mo5_strokes_for(character, typist->lower_case, typist->strokes);
        if (typist->lower_case && character >= 'A' && character <= 'Z')
            typist->strokes[0].modifier = MO5_KEY_SHIFT;
    }
    if (typist->stroke_count == 0 && typist->lower_case)
        toggle_case(typist);
}

void mo5_typist_start(Mo5Typist *typist, const char *text, size_t length, bool keep_case)
{
    *typist = (Mo5Typist){.text = text,
                          .length = length,
                          .keep_case = keep_case,
                          .last_key = MO5_KEY_NONE,
                          .phase = MO5_TYPIST_REST,
                          .since = UINT64_MAX};
}

bool mo5_typist_done(const Mo5Typist *typist)
{
    return typist->phase == MO5_TYPIST_DONE;
}

void mo5_typist_cancel(Mo5Typist *typist)
{
    typist->length = typist->offset;
    typist->stroke_count = 0;
    typist->lower_case = false;
    typist->due = 0;
    if (typist->phase == MO5_TYPIST_PRESS_MODIFIER)
        typist->phase = MO5_TYPIST_REST;
    else if (typist->phase == MO5_TYPIST_PRESS_KEY)
        typist->phase = MO5_TYPIST_RELEASE_MODIFIER;
    else if (typist->phase == MO5_TYPIST_AWAIT_TEST)
        typist->phase = MO5_TYPIST_RELEASE_KEY;
}

/* ---- From strokes to inputs ---- */

/* A game may never sweep the keyboard, nor test the key in hand: any key will do in the end. */
static bool has_had_its_chance(const Mo5Typist *typist, const Mo5 *machine)
{
    return mo5_key_tested_at(machine, MO5_KEY_NONE) > typist->since + SWEEP_PATIENCE;
}

static void go_on(Mo5Typist *typist, Mo5TypistPhase phase, uint64_t due)
{
    typist->phase = phase;
    typist->due = due;
}

/* The machine must have seen the last key up, or it would take the next for the same one. */
static Mo5Key press_modifier(Mo5Typist *typist, const Mo5 *machine, uint64_t now)
{
    if (mo5_keyboard_swept_at(machine) <= typist->since && !has_had_its_chance(typist, machine)) {
        typist->due = now + GLANCE;
        return MO5_KEY_NONE;
    }
    /* The sweep just seen may have begun before a busy spell, and not have come to that key yet. */
    Mo5Stroke stroke = typist->strokes[typist->stroke];
    bool needs_margin = stroke.modifier != MO5_KEY_NONE || stroke.key == typist->last_key;
    go_on(typist, MO5_TYPIST_PRESS_KEY, now + (needs_margin ? MODIFIER_MARGIN : 0));
    return stroke.modifier;
}

/* A key stays down until the machine has tested it, and then as long as a finger would. */
static void await_test(Mo5Typist *typist, const Mo5 *machine, uint64_t now)
{
    if (mo5_key_tested_at(machine, typist->strokes[typist->stroke].key) > typist->since ||
        has_had_its_chance(typist, machine))
        go_on(typist, MO5_TYPIST_RELEASE_KEY, now + HOLD - GLANCE);
    else
        typist->due = now + GLANCE;
}

static void next_stroke(Mo5Typist *typist, uint64_t now)
{
    if (++typist->stroke >= typist->stroke_count)
        read_character(typist);
    if (typist->stroke_count > 0)
        go_on(typist, MO5_TYPIST_PRESS_MODIFIER, now);
    else
        go_on(typist, MO5_TYPIST_DONE, UINT64_MAX);
}

/* Does what is due, and returns the key to press or release, if any. */
static Mo5Key act(Mo5Typist *typist, const Mo5 *machine, uint64_t now)
{
    Mo5Stroke stroke = typist->strokes[typist->stroke];
    switch (typist->phase) {
    case MO5_TYPIST_PRESS_MODIFIER: return press_modifier(typist, machine, now);
    case MO5_TYPIST_PRESS_KEY:
        typist->since = now;
        typist->last_key = stroke.key;
        go_on(typist, MO5_TYPIST_AWAIT_TEST, now + GLANCE);
        return stroke.key;
    case MO5_TYPIST_AWAIT_TEST: await_test(typist, machine, now); break;
    case MO5_TYPIST_RELEASE_KEY:
        go_on(typist, MO5_TYPIST_RELEASE_MODIFIER,
              now + (stroke.modifier == MO5_KEY_NONE ? 0 : MODIFIER_MARGIN));
        return stroke.key;
    case MO5_TYPIST_RELEASE_MODIFIER:
        typist->since = now + REST / 2;
        go_on(typist, MO5_TYPIST_REST, now + REST);
        return stroke.modifier;
    case MO5_TYPIST_REST: next_stroke(typist, now); break;
    case MO5_TYPIST_DONE: typist->due = UINT64_MAX; break;
    }
    return MO5_KEY_NONE;
}

bool mo5_typist_poll(Mo5Typist *typist, const Mo5 *machine, Mo5Input *input)
{
    uint64_t now = mo5_cycle(machine);
    /* At the first poll, or after the machine has been taken back in time. */
    if (!mo5_typist_done(typist) && typist->since > now + REST) {
        typist->since = now;
        typist->due = now;
    }
    while (typist->due <= now) {
        bool down = typist->phase <= MO5_TYPIST_PRESS_KEY;
        Mo5Key key = act(typist, machine, now);
        if (key != MO5_KEY_NONE) {
            *input = (Mo5Input){.cycle = now, .kind = MO5_INPUT_KEY, .key = key, .down = down};
            return true;
        }
    }
    return false;
}
