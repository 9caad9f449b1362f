/* What xdotool cannot do to the window: plug in game controllers, and drop files on it. */
#include "config.h"
#include "emu/core/mo5_debug.h"
#include "emu/host/screen_text.h"
#include "emu/host/window/window.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

#ifdef HAVE_SDL
#include <SDL.h>

enum { GAME_PORT_A = 0xA7CC, GAME_PORT_B = 0xA7CD, FIRE_BITS = 0xC0, STEP_LIMIT = 2000 };

#define PATTERN_TAPE "tests/vectors/tapes/pattern.k7"

typedef struct Bench {
    Options options;
    Session *session;
    Window *window;
    unsigned errors;
} Bench;

static void count_error(void *context, Severity severity, const char *message)
{
    (void)message;
    Bench *bench = context;
    bench->errors += severity == SEVERITY_ERROR;
}

static int open_bench(void **state)
{
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
    /* Keeps out any real controller that is plugged into the machine that runs the tests. */
    setenv("SDL_GAMECONTROLLER_IGNORE_DEVICES_EXCEPT", "0x0000/0x0000", 1);
    Bench *bench = *state = memory_allocate(1, sizeof *bench);
    const Notifier notifier = {count_error, bench};
    Error error;
    bench->options.window = (WindowOptions){.scale = 1, .mute = true};
    bench->session = session_open(&bench->options, notifier, &error);
    bench->window = window_open(bench->session, &bench->options.window, notifier, &error);
    return bench->window == NULL;
}

static int close_bench(void **state)
{
    Bench *bench = *state;
    window_close(bench->window);
    session_close(bench->session);
    free(bench);
    return 0;
}

static void run_until_text(const Bench *bench, const char *text)
{
    for (int step = 0; !screen_shows(session_machine(bench->session), text); step++) {
        assert_true(step < STEP_LIMIT);
        window_step(bench->window);
    }
}

/* The contacts that are closed: port A in the high byte, the fire buttons in the low one. */
static unsigned contacts(const Bench *bench)
{
    window_step(bench->window);
    const Mo5 *machine = session_machine(bench->session);
    return (mo5_peek(machine, GAME_PORT_A) ^ 0xFFU) << 8 |
           ((mo5_peek(machine, GAME_PORT_B) & FIRE_BITS) ^ FIRE_BITS);
}

static SDL_Joystick *plug_in(const Bench *bench)
{
    const int device = SDL_JoystickAttachVirtual(
        SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX, SDL_CONTROLLER_BUTTON_MAX, 0);
    assert_true(device >= 0);
    window_step(bench->window);
    return SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(device));
}

static void controllers_come_and_go(void **state)
{
    const Bench *bench = *state;
    run_until_text(bench, "OK");
    const int first_device = SDL_NumJoysticks();
    SDL_Joystick *first = plug_in(bench);
    SDL_Joystick *second = plug_in(bench);
    SDL_JoystickSetVirtualButton(first, SDL_CONTROLLER_BUTTON_DPAD_LEFT, 1);
    SDL_JoystickSetVirtualButton(first, SDL_CONTROLLER_BUTTON_A, 1);
    SDL_JoystickSetVirtualAxis(second, SDL_CONTROLLER_AXIS_LEFTY, 30000);
    SDL_JoystickSetVirtualAxis(second, SDL_CONTROLLER_AXIS_LEFTX, 3000);
    assert_int_equal(contacts(bench), 0x2440);

    SDL_JoystickDetachVirtual(first_device);
    assert_int_equal(contacts(bench), 0x2000);

    SDL_JoystickSetVirtualButton(plug_in(bench), SDL_CONTROLLER_BUTTON_DPAD_UP, 1);
    assert_int_equal(contacts(bench), 0x2100);
}

static void drop(const Bench *bench, const char *path)
{
    SDL_Event event = {.type = SDL_DROPFILE};
    SDL_asprintf(&event.drop.file, "%s", path); /* the window frees it */
    assert_int_equal(SDL_PushEvent(&event), 1);
    window_idle(bench->window);
}

static void a_dropped_file_runs_and_a_bad_one_changes_nothing(void **state)
{
    const Bench *bench = *state;
    drop(bench, PATTERN_TAPE);
    run_until_text(bench, "PATTERN OK");
    drop(bench, "LICENSE");
    assert_int_equal(bench->errors, 1);
    assert_true(screen_shows(session_machine(bench->session), "PATTERN OK"));
    assert_string_equal(session_file(bench->session), PATTERN_TAPE);
}

static void a_machine_that_waits_for_a_tape_gets_it_with_no_restart(void **state)
{
    const Bench *bench = *state;
    static const char command[] = "LOADM\"PATTERN\",,R\n";
    session_type(bench->session, command, strlen(command), false);
    for (int step = 0; !session_is_waiting_for_tape(bench->session); step++) {
        assert_true(step < STEP_LIMIT);
        session_run_frame(bench->session);
    }
    drop(bench, PATTERN_TAPE);
    run_until_text(bench, "PATTERN OK");
    assert_true(screen_shows(session_machine(bench->session), "LOADM\"PATTERN\""));

    SDL_PushEvent(&(SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym.sym = SDLK_F4}});
    window_idle(bench->window);
    assert_int_equal(mo5_deck_status(session_machine(bench->session)).position, 0);
}

/* The debugger looks at the machine between steps, so even in a hurry each is one frame. */
static uint32_t milliseconds_for_frames(const Bench *bench, unsigned count)
{
    const uint32_t start = SDL_GetTicks();
    for (unsigned i = 0; i < count; i++) {
        const uint64_t before = mo5_cycle(session_machine(bench->session));
        window_step(bench->window);
        assert_in_range(mo5_cycle(session_machine(bench->session)) - before, 1,
                        MO5_FRAME_CYCLES + 99);
    }
    return SDL_GetTicks() - start;
}

/* A busy host can only make frames later, so the quick ones are tried again and again. */
static void fast_forward_lasts_while_its_key_is_held(void **state)
{
    enum { FRAMES = 24, BETWEEN_THE_PACES = 200 };
    const Bench *bench = *state;
    SDL_PushEvent(&(SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym.sym = SDLK_F8}});
    for (int try = 0; milliseconds_for_frames(bench, FRAMES) > BETWEEN_THE_PACES; try++)
        assert_true(try < 100);
    SDL_PushEvent(&(SDL_Event){.key = {.type = SDL_KEYUP, .keysym.sym = SDLK_F8}});
    assert_true(milliseconds_for_frames(bench, FRAMES) > BETWEEN_THE_PACES);
}

static void a_motor_left_on_at_the_keyboard_is_no_reason_to_hurry(void **state)
{
    enum { SYSTEM_CRA = 0xA7C2, MOTOR_ON = 0x36 };
    const Bench *bench = *state;
    Mo5 *machine = session_machine(bench->session);
    Error error;
    assert_true(session_insert_tape(bench->session, "tests/vectors/tapes/pattern.wav", &error));
    run_until_text(bench, "OK");
    mo5_write(machine, SYSTEM_CRA, MOTOR_ON);
    session_run_frame(bench->session);
    assert_true(mo5_deck_status(machine).playing);
    assert_false(session_tape_is_running(bench->session));
}

static void closing_the_window_ends_the_run(void **state)
{
    const Bench *bench = *state;
    SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
    assert_int_equal(window_step(bench->window), SESSION_ENDED);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, open_bench, close_bench)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(controllers_come_and_go),
        TEST(a_dropped_file_runs_and_a_bad_one_changes_nothing),
        TEST(a_machine_that_waits_for_a_tape_gets_it_with_no_restart),
        TEST(fast_forward_lasts_while_its_key_is_held),
        TEST(a_motor_left_on_at_the_keyboard_is_no_reason_to_hurry),
        TEST(closing_the_window_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#else

static void the_missing_package_is_named(void **state)
{
    (void)state;
    Error error;
    assert_null(window_open(NULL, &(WindowOptions){0}, (Notifier){0}, &error));
    assert_non_null(strstr(error.message, "libsdl2-dev"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_missing_package_is_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#endif
