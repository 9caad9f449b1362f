#include "emu/host/window/keyboard.h"

#include "common/text.h"
#include "emu/host/monitor_map.h"

static Mo5Key special_key(SDL_Keycode code)
{
    switch (code) {
    case SDLK_RETURN:
    case SDLK_KP_ENTER: return MO5_KEY_ENTREE;
    case SDLK_LCTRL:
    case SDLK_RCTRL: return MO5_KEY_CNT;
    case SDLK_LSHIFT:
    case SDLK_RSHIFT: return MO5_KEY_SHIFT;
    case SDLK_LALT: return MO5_KEY_BASIC;
    case SDLK_ESCAPE: return MO5_KEY_STOP;
    case SDLK_TAB: return MO5_KEY_ACC;
    case SDLK_UP: return MO5_KEY_UP;
    case SDLK_DOWN: return MO5_KEY_DOWN;
    case SDLK_LEFT: return MO5_KEY_LEFT;
    case SDLK_RIGHT: return MO5_KEY_RIGHT;
    case SDLK_HOME: return MO5_KEY_HOME;
    case SDLK_INSERT: return MO5_KEY_INS;
    case SDLK_DELETE: return MO5_KEY_EFF;
    case SDLK_END: return MO5_KEY_RAZ;
    default: return MO5_KEY_NONE;
    }
}

static void press(Keyboard *keyboard, SDL_Scancode scancode, Mo5Key key, ShiftNeed shift)
{
    keyboard->pressed[scancode] = key_set_of(key);
    key_queue_add(&keyboard->queue, (KeyMove){key, true, shift});
}

static void release(Keyboard *keyboard, SDL_Scancode scancode)
{
    KeySet released = keyboard->pressed[scancode];
    keyboard->pressed[scancode] = 0;
    for (size_t other = 0; other < SDL_NUM_SCANCODES; other++)
        released &= ~keyboard->pressed[other];
    for (Mo5Key key = 0; key < MO5_KEY_COUNT; key++)
        if (released == key_set_of(key))
            key_queue_add(&keyboard->queue, (KeyMove){.key = key});
}

static void tap(Keyboard *keyboard, Mo5Key key, ShiftNeed shift)
{
    key_queue_add(&keyboard->queue, (KeyMove){key, true, shift});
    key_queue_add(&keyboard->queue, (KeyMove){.key = key});
}

static ShiftNeed need_of(Mo5Stroke stroke)
{
    return stroke.modifier == MO5_KEY_SHIFT ? SHIFT_DOWN : SHIFT_UP;
}

static bool is_letter_or_space(uint32_t character)
{
    return character == ' ' || (character >= 'a' && character <= 'z') ||
           (character >= 'A' && character <= 'Z');
}

static void take_character(Keyboard *keyboard, uint32_t character, const Mo5 *machine)
{
    const SDL_Scancode scancode = keyboard->unspoken.scancode;
    keyboard->unspoken = (SDL_Keysym){0};
    const bool lower_case = (mo5_peek(machine, MONITOR_STATUS) & MONITOR_STATUS_LOWER_CASE) != 0;
    Mo5Stroke strokes[MO5_MAX_STROKES];
    const size_t count = character >= ' ' ? mo5_strokes_for(character, lower_case, strokes) : 0;
    for (size_t i = 0; i < count; i++) {
        const ShiftNeed shift = is_letter_or_space(character) ? SHIFT_AS_HELD : need_of(strokes[i]);
        if (count == 1 && scancode != SDL_SCANCODE_UNKNOWN)
            press(keyboard, scancode, strokes[i].key, shift);
        else
            tap(keyboard, strokes[i].key, shift);
    }
}

/* With Ctrl or Alt a key may make no character, so its legend is used. A dead key does nothing. */
static void settle_unspoken(Keyboard *keyboard, const Mo5 *machine)
{
    const SDL_Keysym key = keyboard->unspoken;
    if ((key.mod & (KMOD_CTRL | KMOD_LALT)) != 0 && key.sym < SDLK_DELETE)
        take_character(keyboard, (uint32_t)key.sym, machine);
    keyboard->unspoken = (SDL_Keysym){0};
}

static void take_text(Keyboard *keyboard, const char *text, const Mo5 *machine)
{
    const uint8_t *rest = (const uint8_t *)text;
    uint32_t character = 0;
    for (size_t size; (size = utf8_decode(rest, strlen((const char *)rest), &character)) > 0;) {
        take_character(keyboard, character, machine);
        rest += size;
    }
}

static void take_press(Keyboard *keyboard, const SDL_KeyboardEvent *event)
{
    const Mo5Key special = special_key(event->keysym.sym);
    keyboard->ignores_text = event->repeat != 0;
    if (event->keysym.sym == SDLK_BACKSPACE) {
        /* It is two keys of the MO5, which therefore cannot repeat it by itself. */
        if (event->repeat != 0 && keyboard->queue.count > 0)
            return;
        tap(keyboard, MO5_KEY_LEFT, SHIFT_UP);
        tap(keyboard, MO5_KEY_EFF, SHIFT_UP);
    } else if (event->repeat == 0 && special != MO5_KEY_NONE) {
        press(keyboard, event->keysym.scancode, special, SHIFT_AS_HELD);
    } else if (event->repeat == 0) {
        keyboard->unspoken = event->keysym;
    }
}

void keyboard_handle(Keyboard *keyboard, const SDL_Event *event, const Mo5 *machine)
{
    if (event->type == SDL_TEXTINPUT) {
        if (!keyboard->ignores_text)
            take_text(keyboard, event->text.text, machine);
        return;
    }
    settle_unspoken(keyboard, machine);
    if (event->type == SDL_KEYDOWN) {
        take_press(keyboard, &event->key);
    } else {
        keyboard->ignores_text = false;
        release(keyboard, event->key.keysym.scancode);
    }
}

void keyboard_ignore_character(Keyboard *keyboard)
{
    keyboard->ignores_text = true;
}

void keyboard_play(Keyboard *keyboard, Mo5 *machine)
{
    settle_unspoken(keyboard, machine);
    key_queue_play(&keyboard->queue, machine);
}

void keyboard_release_all(Keyboard *keyboard, Mo5 *machine)
{
    key_queue_clear(&keyboard->queue, machine);
    memset(keyboard->pressed, 0, sizeof keyboard->pressed);
    keyboard->unspoken = (SDL_Keysym){0};
}
