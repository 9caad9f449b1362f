#include "emu/host/window/controls.h"

#include "common/file.h"
#include "common/text.h"
#include "emu/host/screenshot.h"
#include "emu/host/window/state.h"

#include <unistd.h>

enum { PASTE_LIMIT = 256 * 1024 };

static void complain(const Window *window, const Error *error)
{
    notify(&window->to_terminal, SEVERITY_ERROR, "%s", error->message);
}

void controls_let_go(Window *window)
{
    keyboard_release_all(&window->keyboard, window->machine);
    sticks_release_all(&window->sticks, window->machine);
    window->pen.has_moved = true;
    window->frame_is_stale = true;
}

void controls_follow_file(Window *window)
{
    const char *file = session_file(window->session);
    Buffer title = {0};
    if (file != NULL) {
        text_append_escaped(&title, path_base_name(file), strlen(path_base_name(file)));
        buffer_append_string(&title, " - ");
    }
    buffer_append_string(&title, "mo5emu");
    SDL_SetWindowTitle(window->display.window, buffer_string(&title));
    buffer_free(&title);
    watcher_start(&window->watcher, file);
}

/* ---- Files ---- */

/* In the current folder, and named after FILE. The caller frees it. */
static char *own_file(const Window *window, const char *ending)
{
    const char *file = session_file(window->session);
    const bool has_name = file != NULL && strcmp(file, "-") != 0;
    return path_with_extension(has_name ? path_base_name(file) : "mo5emu", ending);
}

static void save_state(Window *window)
{
    char *path = own_file(window, ".state");
    Error error;
    sticks_centre(&window->sticks, window->machine);
    if (session_save_state(window->session, path, &error))
        notify(&window->to_screen, SEVERITY_NOTE, "Saved %s", path);
    else
        complain(window, &error);
    free(path);
}

static void load_state(Window *window)
{
    char *path = own_file(window, ".state");
    Error error;
    if (session_load_state(window->session, path, &error)) {
        rewind_clear(&window->rewind);
        controls_let_go(window);
        notify(&window->to_screen, SEVERITY_NOTE, "Loaded %s", path);
    } else {
        complain(window, &error);
    }
    free(path);
}

static void take_screenshot(Window *window)
{
    char *stem = own_file(window, "");
    char *path = NULL;
    for (unsigned number = 1; path == NULL || access(path, F_OK) == 0; number++) {
        free(path);
        path = string_format("%s-%03u.png", stem, number);
    }
    Error error;
    if (screenshot_save(&window->frame, path, &error))
        notify(&window->to_screen, SEVERITY_NOTE, "Saved %s", path);
    else
        complain(window, &error);
    free(path);
    free(stem);
}

/* With a NULL path, the same file again. */
static void run_file(Window *window, const char *path)
{
    Error error;
    window->message_until = 0;
    if (!(path != NULL ? session_run_file(window->session, path, &error)
                       : session_restart(window->session, &error))) {
        complain(window, &error);
        return;
    }
    rewind_clear(&window->rewind);
    controls_let_go(window);
    if (path != NULL)
        controls_follow_file(window);
    window->is_paused = window->shows_help = false;
}

/* A game may ask for its other side, so a tape can also be changed with nothing restarted. */
static void take_dropped_file(Window *window, const char *path)
{
    Error not_a_tape;
    const bool wants_tape = window->is_paused || session_is_waiting_for_tape(window->session);
    if (wants_tape && session_insert_tape(window->session, path, &not_a_tape)) {
        rewind_clear(&window->rewind);
        notify(&window->to_screen, SEVERITY_NOTE, "%s is in the deck", path_base_name(path));
    } else {
        run_file(window, path);
    }
}

/* ---- Hot keys ---- */

/* A text with no capitals was written with no thought of case; in any other, case is meant. */
static void paste(Window *window)
{
    char *text = SDL_GetClipboardText();
    const size_t length = text != NULL ? strlen(text) : 0;
    if (length == 0 || length > PASTE_LIMIT) {
        notify(&window->to_screen, SEVERITY_WARNING, "The clipboard holds %s",
               length == 0 ? "no text" : "too much to type");
    } else {
        keyboard_release_all(&window->keyboard, window->machine);
        session_type(window->session, text, length,
                     strpbrk(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != NULL);
        window->is_pasting = true;
    }
    SDL_free(text);
}

static void toggle_keyboard_joystick(Window *window)
{
    controls_let_go(window);
    window->sticks.uses_keyboard = !window->sticks.uses_keyboard;
    notify(&window->to_screen, SEVERITY_NOTE, "%s",
           window->sticks.uses_keyboard ? "Arrows and space are joystick 0"
                                        : "Arrows and space are keys");
}

static void rewind_tape(Window *window)
{
    const bool has_tape = mo5_deck_status(window->machine).length > 0;
    mo5_wind_tape(window->machine, 0);
    notify(&window->to_screen, SEVERITY_NOTE, "%s", has_tape ? "Tape rewound" : "There is no tape");
}

static void reset(Window *window, bool restart)
{
    if (restart)
        run_file(window, NULL);
    else
        session_reset(window->session);
}

static bool is_paste_shortcut(const SDL_Keysym *key)
{
    const bool shift = (key->mod & KMOD_SHIFT) != 0;
    return shift &&
           (key->sym == SDLK_INSERT || (key->sym == SDLK_v && (key->mod & KMOD_CTRL) != 0));
}

/* False if the key is for the MO5. */
static bool obey_press(Window *window, const SDL_Keysym *key)
{
    switch (is_paste_shortcut(key) ? SDLK_F9 : key->sym) {
    case SDLK_F1: window->shows_help = !window->shows_help; return true;
    case SDLK_F2: save_state(window); return true;
    case SDLK_F3: load_state(window); return true;
    case SDLK_F4: rewind_tape(window); return true;
    case SDLK_F5: reset(window, (key->mod & KMOD_SHIFT) != 0); return true;
    case SDLK_PAUSE:
    case SDLK_F6: window->is_paused = !window->is_paused; return true;
    case SDLK_F7: window->goes_back = true; return true;
    case SDLK_F8: window->goes_fast = true; return true;
    case SDLK_F9: paste(window); return true;
    case SDLK_F10: toggle_keyboard_joystick(window); return true;
    case SDLK_F11: display_toggle_full_screen(&window->display); return true;
    case SDLK_F12: take_screenshot(window); return true;
    default: break;
    }
    if (key->sym != SDLK_ESCAPE || !(window->shows_help || window->is_pasting))
        return false;
    if (!window->shows_help)
        session_cancel_typing(window->session);
    window->shows_help = false;
    return true;
}

static void handle_press(Window *window, const SDL_Event *event)
{
    const SDL_KeyboardEvent *key = &event->key;
    if ((key->repeat == 0 && obey_press(window, &key->keysym)) ||
        sticks_take_key(&window->sticks, key) || window->is_paused) {
        keyboard_ignore_character(&window->keyboard);
        return;
    }
    keyboard_handle(&window->keyboard, event, window->machine);
}

static void handle_release(Window *window, const SDL_Event *event)
{
    if (event->key.keysym.sym == SDLK_F7)
        window->goes_back = false;
    if (event->key.keysym.sym == SDLK_F8)
        window->goes_fast = false;
    sticks_take_key(&window->sticks, &event->key);
    keyboard_handle(&window->keyboard, event, window->machine);
}

/* ---- Events ---- */

static void handle_desktop(Window *window, const SDL_Event *event)
{
    window->display.is_stale = true;
    pen_handle(&window->pen, event);
    if (event->window.event == SDL_WINDOWEVENT_FOCUS_LOST) {
        keyboard_release_all(&window->keyboard, window->machine);
        window->sticks.keys = 0;
        window->goes_back = window->goes_fast = false;
    }
}

static void handle(Window *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT: window->is_closed = true; break;
    case SDL_WINDOWEVENT: handle_desktop(window, event); break;
    case SDL_KEYDOWN: handle_press(window, event); break;
    case SDL_KEYUP: handle_release(window, event); break;
    case SDL_TEXTINPUT: keyboard_handle(&window->keyboard, event, window->machine); break;
    case SDL_MOUSEMOTION:
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: pen_handle(&window->pen, event); break;
    case SDL_CONTROLLERDEVICEADDED:
    case SDL_CONTROLLERDEVICEREMOVED:
        sticks_find_controllers(&window->sticks, &window->to_screen);
        break;
    case SDL_DROPFILE:
        take_dropped_file(window, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT: SDL_free(event->drop.file); break;
    default: break;
    }
}

void controls_poll(Window *window)
{
    for (SDL_Event event; SDL_PollEvent(&event) != 0;)
        handle(window, &event);
    window->is_pasting &= session_is_typing(window->session);
    if (window->options->watch &&
        watcher_poll(&window->watcher, session_file(window->session), pace_now()))
        run_file(window, NULL);
}
