#include "emu/host/window/display.h"

#include "emu/host/window/subsystem.h"

enum { LARGEST_FIRST_SCALE = 6 };

/* With no display, SDL falls back on drivers that show nothing. */
static bool driver_is_blind(void)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return SDL_getenv("SDL_VIDEODRIVER") == NULL &&
           (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0);
}

static int scale_to_suit_desktop(void)
{
    SDL_Rect desktop;
    if (SDL_GetDisplayUsableBounds(0, &desktop) != 0)
        return 2;
    const int scale = SDL_min(desktop.w / MO5_FRAME_WIDTH, desktop.h * 4 / 5 / MO5_FRAME_HEIGHT);
    return SDL_max(1, SDL_min(scale, LARGEST_FIRST_SCALE));
}

bool display_open(Display *display, const WindowOptions *options, Error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "nearest");
    if (!subsystem_start(SDL_INIT_VIDEO) || driver_is_blind())
        return FAIL(error, "there is no display");

    const int scale = options->scale > 0 ? (int)options->scale : scale_to_suit_desktop();
    const Uint32 flags = SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                         (options->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    display->window = SDL_CreateWindow("mo5emu", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                       scale * MO5_FRAME_WIDTH, scale * MO5_FRAME_HEIGHT, flags);
    /* No vertical sync: the MO5's 50 Hz is not the monitor's rate, and the sound sets the pace. */
    if (display->window != NULL)
        display->renderer = SDL_CreateRenderer(display->window, -1, 0);
    if (display->renderer != NULL)
        display->texture =
            SDL_CreateTexture(display->renderer, SDL_PIXELFORMAT_RGB888,
                              SDL_TEXTUREACCESS_STREAMING, MO5_FRAME_WIDTH, MO5_FRAME_HEIGHT);
    if (display->texture == NULL)
        return FAIL(error, "cannot open a window: %s", SDL_GetError());

    SDL_SetWindowMinimumSize(display->window, SAFE_WIDTH, SAFE_HEIGHT);
    display->cursor = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_CROSSHAIR);
    SDL_SetCursor(display->cursor);
    display->is_stale = true;
    return true;
}

void display_close(Display *display)
{
    if (display->cursor != NULL)
        SDL_FreeCursor(display->cursor);
    if (display->renderer != NULL)
        SDL_DestroyRenderer(display->renderer);
    if (display->window != NULL)
        SDL_DestroyWindow(display->window);
}

typedef struct Layout {
    int width, height; /* of the output, in the screen's own pixels */
    int scale;
    SDL_Rect picture; /* its border may lie partly outside */
} Layout;

static Layout layout_of(const Display *display)
{
    Layout layout = {0};
    SDL_GetRendererOutputSize(display->renderer, &layout.width, &layout.height);
    const int fitting = SDL_min(layout.width / SAFE_WIDTH, layout.height / SAFE_HEIGHT);
    layout.scale = SDL_max(1, fitting);
    /* A window that is an exact multiple of the whole picture shows all of it. */
    if (layout.width % MO5_FRAME_WIDTH == 0 && layout.width > 0 &&
        layout.height == layout.width / MO5_FRAME_WIDTH * MO5_FRAME_HEIGHT)
        layout.scale = layout.width / MO5_FRAME_WIDTH;
    layout.picture.w = layout.scale * MO5_FRAME_WIDTH;
    layout.picture.h = layout.scale * MO5_FRAME_HEIGHT;
    layout.picture.x = (layout.width - layout.picture.w) / 2;
    layout.picture.y = (layout.height - layout.picture.h) / 2;
    return layout;
}

static void fill(const Display *display, SDL_Rect area, uint32_t colour)
{
    if (area.w <= 0 || area.h <= 0)
        return;
    SDL_SetRenderDrawColor(display->renderer, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                           (Uint8)colour, SDL_ALPHA_OPAQUE);
    SDL_RenderFillRect(display->renderer, &area);
}

/* Carries each line's border on to the window's edges, so that raster bars span the whole of it. */
static void extend_border(const Display *display, const Layout *layout)
{
    const SDL_Rect *picture = &layout->picture;
    const int right = picture->x + picture->w;
    const int bottom = picture->y + picture->h;
    const Canvas *shown = &display->shown;
    fill(display, (SDL_Rect){0, 0, layout->width, picture->y}, shown->pixels[0][0]);
    fill(display, (SDL_Rect){0, bottom, layout->width, layout->height - bottom},
         shown->pixels[MO5_FRAME_HEIGHT - 1][0]);
    for (int line = 0; line < MO5_FRAME_HEIGHT; line++) {
        const int y = picture->y + line * layout->scale;
        fill(display, (SDL_Rect){0, y, picture->x, layout->scale}, shown->pixels[line][0]);
        fill(display, (SDL_Rect){right, y, layout->width - right, layout->scale},
             shown->pixels[line][MO5_FRAME_WIDTH - 1]);
    }
}

void display_show(Display *display, const Canvas *canvas)
{
    if (!display->is_stale && memcmp(&display->shown, canvas, sizeof *canvas) == 0)
        return;
    display->shown = *canvas;
    display->is_stale = false;
    const Layout layout = layout_of(display);
    SDL_UpdateTexture(display->texture, NULL, canvas->pixels, sizeof canvas->pixels[0]);
    extend_border(display, &layout);
    SDL_RenderCopy(display->renderer, display->texture, NULL, &layout.picture);
    SDL_RenderPresent(display->renderer);
}

void display_toggle_full_screen(Display *display)
{
    const bool is_full = (SDL_GetWindowFlags(display->window) & SDL_WINDOW_FULLSCREEN) != 0;
    SDL_SetWindowFullscreen(display->window, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
    display->is_stale = true;
}

static int divide_down(int number, int divisor)
{
    return number >= 0 ? number / divisor : -1;
}

SDL_Point display_pixel_under(const Display *display, SDL_Point point)
{
    /* On a dense screen the mouse moves in larger units than the renderer's. */
    int width = 1;
    int height = 1;
    SDL_GetWindowSize(display->window, &width, &height);
    const Layout layout = layout_of(display);
    const int x = point.x * layout.width / SDL_max(width, 1) - layout.picture.x;
    const int y = point.y * layout.height / SDL_max(height, 1) - layout.picture.y;
    return (SDL_Point){divide_down(x, layout.scale) - MO5_BORDER_WIDTH,
                       divide_down(y, layout.scale) - MO5_BORDER_HEIGHT};
}
