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
    if (!subsystem_start(SDL_INIT_VIDEO) || driver_is_blind())
        return FAIL(error, "there is no display");
    /* X takes plain pixels, and OpenGL would cost several times the memory of all the rest. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");

    const int scale = options->scale > 0 ? (int)options->scale : scale_to_suit_desktop();
    const Uint32 flags = SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                         (options->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    display->window = SDL_CreateWindow("mo5emu", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                       scale * MO5_FRAME_WIDTH, scale * MO5_FRAME_HEIGHT, flags);
    if (display->window == NULL || SDL_GetWindowSurface(display->window) == NULL)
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
    if (display->window != NULL)
        SDL_DestroyWindow(display->window);
}

typedef struct Layout {
    int scale;
    int left, top; /* of the picture, whose border may lie partly outside */
} Layout;

static Layout layout_of(const SDL_Surface *surface)
{
    int scale = SDL_max(1, SDL_min(surface->w / SAFE_WIDTH, surface->h / SAFE_HEIGHT));
    /* A window that is an exact multiple of the whole picture shows all of it. */
    if (surface->w % MO5_FRAME_WIDTH == 0 &&
        surface->h == surface->w / MO5_FRAME_WIDTH * MO5_FRAME_HEIGHT)
        scale = surface->w / MO5_FRAME_WIDTH;
    return (Layout){scale, (surface->w - scale * MO5_FRAME_WIDTH) / 2,
                    (surface->h - scale * MO5_FRAME_HEIGHT) / 2};
}

/*
 * Where on the surface the picture's column or line `index` of `count` ends. The first and the last
 * reach the edges, so the border, raster bars and all, fills a window of any shape.
 */
static int end_of(int index, int count, int origin, int scale, int size)
{
    return index == count - 1 ? size : SDL_max(0, SDL_min(origin + (index + 1) * scale, size));
}

static void draw_line(SDL_Surface *surface, const Layout *layout, const uint32_t *pixels,
                      const SDL_Rect *rows, uint32_t *scaled)
{
    for (int column = 0, x = 0; column < MO5_FRAME_WIDTH; column++)
        for (const int end =
                 end_of(column, MO5_FRAME_WIDTH, layout->left, layout->scale, surface->w);
             x < end; x++)
            scaled[x] = pixels[column];
    uint8_t *first = (uint8_t *)surface->pixels + (ptrdiff_t)rows->y * surface->pitch;
    SDL_ConvertPixels(surface->w, 1, SDL_PIXELFORMAT_RGB888, scaled,
                      surface->w * (int)sizeof *scaled, surface->format->format, first,
                      surface->pitch);
    for (int row = 1; row < rows->h; row++)
        memcpy(first + (ptrdiff_t)row * surface->pitch, first, (size_t)surface->pitch);
}

/* Most frames change few lines, and only those are drawn and sent to the desktop. */
void display_show(Display *display, const Canvas *canvas)
{
    SDL_Surface *surface = SDL_GetWindowSurface(display->window);
    if (surface == NULL)
        return;
    const Layout layout = layout_of(surface);
    uint32_t *scaled = memory_allocate((size_t)surface->w, sizeof *scaled);
    SDL_Rect bands[MO5_FRAME_HEIGHT];
    int count = 0;
    for (int line = 0, y = 0; line < MO5_FRAME_HEIGHT; line++) {
        const int end = end_of(line, MO5_FRAME_HEIGHT, layout.top, layout.scale, surface->h);
        const SDL_Rect rows = {0, y, surface->w, end - y};
        y = end;
        uint32_t *shown = display->shown.pixels[line];
        if (rows.h == 0 || (!display->is_stale &&
                            memcmp(shown, canvas->pixels[line], sizeof canvas->pixels[line]) == 0))
            continue;
        memcpy(shown, canvas->pixels[line], sizeof canvas->pixels[line]);
        draw_line(surface, &layout, shown, &rows, scaled);
        if (count > 0 && bands[count - 1].y + bands[count - 1].h == rows.y)
            bands[count - 1].h += rows.h;
        else
            bands[count++] = rows;
    }
    if (count > 0)
        SDL_UpdateWindowSurfaceRects(display->window, bands, count);
    display->is_stale = false;
    free(scaled);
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
    const SDL_Surface *surface = SDL_GetWindowSurface(display->window);
    if (surface == NULL)
        return (SDL_Point){-1, -1};
    /* On a dense screen the mouse moves in larger units than the surface's pixels. */
    int width = 1;
    int height = 1;
    SDL_GetWindowSize(display->window, &width, &height);
    const Layout layout = layout_of(surface);
    const int x = point.x * surface->w / SDL_max(width, 1) - layout.left;
    const int y = point.y * surface->h / SDL_max(height, 1) - layout.top;
    return (SDL_Point){divide_down(x, layout.scale) - MO5_BORDER_WIDTH,
                       divide_down(y, layout.scale) - MO5_BORDER_HEIGHT};
}
