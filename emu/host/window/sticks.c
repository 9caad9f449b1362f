#include "emu/host/window/sticks.h"

#include "common/memory.h"

/* The sine of 22.5 degrees, at full tilt: the eight directions get equal shares of the circle. */
enum { AXIS_THRESHOLD = 12540 };

static void plug_in(Sticks *sticks, int device, const Notifier *notifier)
{
    const SDL_JoystickID identity = SDL_JoystickGetDeviceInstanceID(device);
    if (!SDL_IsGameController(device) || SDL_GameControllerFromInstanceID(identity) != NULL)
        return;
    const unsigned stick = sticks->controllers[0] == NULL ? 0 : 1;
    if (sticks->controllers[stick] != NULL)
        return;
    sticks->controllers[stick] = SDL_GameControllerOpen(device);
    if (sticks->controllers[stick] == NULL)
        return;
    const char *name = SDL_GameControllerName(sticks->controllers[stick]);
    notify(notifier, SEVERITY_NOTE, "Joystick %u: %s", stick, name != NULL ? name : "plugged in");
}

void sticks_find_controllers(Sticks *sticks, const Notifier *notifier)
{
    for (unsigned stick = 0; stick < STICK_COUNT; stick++) {
        SDL_GameController *controller = sticks->controllers[stick];
        if (controller == NULL || SDL_GameControllerGetAttached(controller))
            continue;
        SDL_GameControllerClose(controller);
        sticks->controllers[stick] = NULL;
        notify(notifier, SEVERITY_NOTE, "Joystick %u: unplugged", stick);
    }
    for (int device = 0; device < SDL_NumJoysticks(); device++)
        plug_in(sticks, device, notifier);
}

static uint8_t contact_of_key(SDL_Keycode code)
{
    switch (code) {
    case SDLK_UP: return MO5_STICK_UP;
    case SDLK_DOWN: return MO5_STICK_DOWN;
    case SDLK_LEFT: return MO5_STICK_LEFT;
    case SDLK_RIGHT: return MO5_STICK_RIGHT;
    case SDLK_SPACE:
    case SDLK_RCTRL: return MO5_STICK_FIRE;
    default: return 0;
    }
}

bool sticks_take_key(Sticks *sticks, const SDL_KeyboardEvent *event)
{
    const uint8_t contact = sticks->uses_keyboard ? contact_of_key(event->keysym.sym) : 0;
    if (event->type == SDL_KEYDOWN) {
        sticks->keys |= contact;
        sticks->tapped[0] |= contact;
    } else {
        sticks->keys &= (uint8_t)~contact;
    }
    return contact != 0;
}

static uint8_t tilt(SDL_GameController *controller, SDL_GameControllerAxis axis, uint8_t negative,
                    uint8_t positive)
{
    const int value = SDL_GameControllerGetAxis(controller, axis);
    return value < -AXIS_THRESHOLD ? negative : value > AXIS_THRESHOLD ? positive : 0;
}

static uint8_t contacts_of(SDL_GameController *controller)
{
    static const struct {
        SDL_GameControllerButton button;
        uint8_t contact;
    } buttons[] = {
        {SDL_CONTROLLER_BUTTON_DPAD_UP, MO5_STICK_UP},
        {SDL_CONTROLLER_BUTTON_DPAD_DOWN, MO5_STICK_DOWN},
        {SDL_CONTROLLER_BUTTON_DPAD_LEFT, MO5_STICK_LEFT},
        {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, MO5_STICK_RIGHT},
        {SDL_CONTROLLER_BUTTON_A, MO5_STICK_FIRE},
        {SDL_CONTROLLER_BUTTON_B, MO5_STICK_FIRE},
        {SDL_CONTROLLER_BUTTON_X, MO5_STICK_FIRE2},
        {SDL_CONTROLLER_BUTTON_Y, MO5_STICK_FIRE2},
    };
    if (controller == NULL)
        return 0;
    uint8_t contacts =
        tilt(controller, SDL_CONTROLLER_AXIS_LEFTX, MO5_STICK_LEFT, MO5_STICK_RIGHT) |
        tilt(controller, SDL_CONTROLLER_AXIS_LEFTY, MO5_STICK_UP, MO5_STICK_DOWN);
    for (size_t i = 0; i < COUNT_OF(buttons); i++)
        if (SDL_GameControllerGetButton(controller, buttons[i].button) != 0)
            contacts |= buttons[i].contact;
    return contacts;
}

static void send(Sticks *sticks, unsigned stick, uint8_t held, Mo5 *machine)
{
    sticks->sent[stick] = held;
    mo5_send(machine,
             &(Mo5Input){.kind = MO5_INPUT_JOYSTICK, .stick = (uint8_t)stick, .held = held});
}

void sticks_play(Sticks *sticks, Mo5 *machine)
{
    const uint8_t keys = sticks->keys | sticks->tapped[0] | sticks->tapped[1];
    sticks->tapped[1] = sticks->tapped[0];
    sticks->tapped[0] = 0;
    for (unsigned stick = 0; stick < STICK_COUNT; stick++) {
        const uint8_t held = contacts_of(sticks->controllers[stick]) | (stick == 0 ? keys : 0);
        if (held != sticks->sent[stick])
            send(sticks, stick, held, machine);
    }
}

void sticks_centre(Sticks *sticks, Mo5 *machine)
{
    for (unsigned stick = 0; stick < STICK_COUNT; stick++)
        if (sticks->sent[stick] != 0)
            send(sticks, stick, 0, machine);
}

void sticks_release_all(Sticks *sticks, Mo5 *machine)
{
    sticks->keys = sticks->tapped[0] = sticks->tapped[1] = 0;
    for (unsigned stick = 0; stick < STICK_COUNT; stick++)
        send(sticks, stick, 0, machine);
}
