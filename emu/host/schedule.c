#include "emu/host/schedule.h"

#include "common/number.h"

#include <string.h>
#include <strings.h>

/* Some 30 years, which leaves a 64-bit count of cycles far from its end. */
#define SECONDS_LIMIT 1e9

bool schedule_parse_seconds(const char *text, uint64_t *cycles, Error *error)
{
    double seconds = 0;
    if (!number_parse_real(text, 0, SECONDS_LIMIT, &seconds))
        return FAIL(error, "'%s' is not a number of seconds, such as 3 or 0.5", text);
    *cycles = (uint64_t)(seconds * MO5_CLOCK_HZ + 0.5);
    return true;
}

/*
 * Ends the field that starts `*text` at the next separator, and moves on to the following one, or
 * to NULL. A field has one character at least, so that the key "+" can be named.
 */
static char *take_field(char **text, char separator)
{
    char *field = *text;
    char *end = field != NULL && field[0] != '\0' ? strchr(field + 1, separator) : NULL;
    if (end != NULL)
        *end++ = '\0';
    *text = end;
    return field;
}

static uint8_t contact_named(const char *name)
{
    static const struct {
        const char *name;
        uint8_t contact;
    } contacts[] = {
        {"up", MO5_STICK_UP},       {"down", MO5_STICK_DOWN}, {"left", MO5_STICK_LEFT},
        {"right", MO5_STICK_RIGHT}, {"fire", MO5_STICK_FIRE}, {"fire2", MO5_STICK_FIRE2},
    };
    for (size_t i = 0; i < COUNT_OF(contacts); i++)
        if (strcasecmp(name, contacts[i].name) == 0)
            return contacts[i].contact;
    return 0;
}

static bool parse_stick(char *text, Mo5Input *input, Error *error)
{
    const char *number = take_field(&text, ':');
    uint32_t stick = 0;
    if (text == NULL)
        return FAIL(error, "write T:N:WHAT, such as 2.5:0:up+fire");
    if (!number_parse(number, 1, &stick))
        return FAIL(error, "the sticks are 0 and 1, not '%s'", number);
    input->stick = (uint8_t)stick;
    if (strcasecmp(text, "none") == 0)
        return true;
    while (text != NULL) {
        const char *name = take_field(&text, '+');
        const uint8_t contact = contact_named(name);
        if (contact == 0)
            return FAIL(error, "a stick has up, down, left, right, fire and fire2, not '%s'", name);
        input->held |= contact;
    }
    return true;
}

static bool parse_keys(char *text, KeySet *keys, Error *error)
{
    if (text == NULL)
        return FAIL(error, "write T:KEYS, such as 2.5:left+space or 3:none");
    if (strcasecmp(text, "none") == 0)
        return true;
    while (text != NULL) {
        const char *name = take_field(&text, '+');
        const Mo5Key key = strcasecmp(name, "enter") == 0 ? MO5_KEY_ENTREE : mo5_key_named(name);
        if (key == MO5_KEY_NONE)
            return FAIL(error, "the MO5 has no key called '%s'", name);
        *keys |= key_set_of(key);
    }
    return true;
}

static bool parse_pen(char *text, Mo5Input *input, Error *error)
{
    input->x = input->y = -1;
    if (text != NULL && strcasecmp(text, "none") == 0)
        return true;
    const char *across = take_field(&text, ',');
    const char *down = take_field(&text, ':');
    uint32_t x = 0;
    uint32_t y = 0;
    if (down == NULL || (text != NULL && strcasecmp(text, "down") != 0))
        return FAIL(error, "write T:X,Y or T:X,Y:down or T:none");
    if (!number_parse(across, MO5_WINDOW_WIDTH - 1, &x) ||
        !number_parse(down, MO5_WINDOW_HEIGHT - 1, &y))
        return FAIL(error, "X goes from 0 to 319, and Y from 0 to 199");
    input->x = (int16_t)x;
    input->y = (int16_t)y;
    input->down = text != NULL;
    return true;
}

static void insert(Schedule *schedule, ScheduledInput added)
{
    ARRAY_PUSH(schedule, added);
    size_t place = schedule->count - 1;
    for (; place > 0 && schedule->items[place - 1].time > added.time; place--)
        schedule->items[place] = schedule->items[place - 1];
    schedule->items[place] = added;
}

static bool parse_what(char *text, ScheduledInput *parsed, Error *error)
{
    switch (parsed->input.kind) {
    case MO5_INPUT_JOYSTICK: return parse_stick(text, &parsed->input, error);
    case MO5_INPUT_PEN: return parse_pen(text, &parsed->input, error);
    default: return parse_keys(text, &parsed->keys, error);
    }
}

bool schedule_parse(Schedule schedules[CLOCK_COUNT], Mo5InputKind kind, const char *text,
                    Error *error)
{
    char *copy = string_copy(text);
    char *rest = copy;
    const char *time = take_field(&rest, ':');
    ScheduledInput parsed = {.input.kind = kind};
    const bool good =
        parse_what(rest, &parsed, error) && schedule_parse_seconds(time, &parsed.time, error);
    if (good)
        insert(&schedules[schedule_clock_of(text)], parsed);
    free(copy);
    return good;
}
