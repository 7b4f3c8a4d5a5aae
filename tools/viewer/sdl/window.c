#include "sdl/window.h"

#include "panels/screen.h"
#include "sdl/events.h"
#include "sdl/fonts.h"
#include "ui/paint.h"

#include "gxscope/system.h"

#include <SDL.h>
#include <stdio.h>

/* A mouse may report a thousand times a second, and no screen shows that many pictures. */
#define LEAST_PAINT_INTERVAL (8 * MILLISECOND)

typedef struct {
    SDL_Window *handle;
    viewer_screen screen;
    cli_words dropped;
    uint64_t next_paint;
} window;

/* ---- Opening */

static bool is_set(const char *variable) {
    const char *value = SDL_getenv(variable);
    return value && *value;
}

/* Left to itself, SDL settles for a driver that shows nothing, or takes over the text console. */
static bool choose_drivers(void) {
#if defined(__unix__) && !defined(__CYGWIN__)
    if (!is_set("SDL_VIDEODRIVER")) {
        SDL_SetHint(SDL_HINT_VIDEODRIVER, is_set("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
        return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
    }
#endif
    return true;
}

static bool start_video(gxs_error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (!choose_drivers() || SDL_Init(SDL_INIT_VIDEO) != 0) {
        return GXS_FAIL(error, "there is no display to open a window on; 'gxscope render FILE... -o OUT.png' draws "
                               "without one");
    }
    if (SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0) { /* shared memory is quicker than a way through OpenGL */
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

static bool open_window(window *w, gxs_error *error) {
    w->handle = SDL_CreateWindow("gxscope", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, SCREEN_WIDTH, SCREEN_HEIGHT,
                                 SDL_WINDOW_RESIZABLE);
    if (!w->handle) {
        return GXS_FAIL(error, "cannot open a window: %s", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(w->handle, LEAST_SCREEN_WIDTH, LEAST_SCREEN_HEIGHT);
    return true;
}

/* ---- Threads */

static void *start_thread(int (*work)(void *data), void *data) {
    enum { STACK_SIZE = 8 << 20 }; /* as much as the main thread has, where the default may be far less */
    return SDL_CreateThreadWithStackSize(work, "check", STACK_SIZE, data);
}

static void join_thread(void *thread) {
    SDL_WaitThread(thread, NULL);
}

/* ---- Input */

static void take_event(window *w, const SDL_Event *event) {
    viewer_screen *screen = &w->screen;
    ui_event input = translate_event(event);
    if (input.kind != UI_NO_EVENT) {
        screen_handle(screen, &input);
    } else if (event->type == SDL_TEXTINPUT) {
        for (const char *text = event->text.text; *text;) {
            screen_handle(screen, &(ui_event){.kind = UI_KEY, .key = ui_next_character(&text)});
        }
    } else if (event->type == SDL_QUIT) {
        screen->quits = true;
    } else if (event->type == SDL_DROPFILE) {
        cli_add_operand(&w->dropped, event->drop.file);
        SDL_free(event->drop.file);
    } else if (event->type == SDL_DROPTEXT) {
        SDL_free(event->drop.file);
    } else if (event->type == SDL_DROPCOMPLETE && w->dropped.count) {
        viewer_drop(screen->viewer, &w->dropped);
        cli_free_words(&w->dropped);
    } else if (event->type == SDL_WINDOWEVENT) {
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && screen->ui.press.kind != UI_PRESS) {
            screen->ui.pointer = (ui_point){-1, -1};
        }
        viewer_touch(screen->viewer, STALE_WINDOW);
    }
}

static void hand_over_copied(gxs_buffer *copied) {
    if (copied->size) {
        SDL_SetClipboardText(gxs_buffer_text(copied));
        puts(gxs_buffer_text(copied));
        fflush(stdout);
        gxs_buffer_clear(copied);
    }
}

/* Sleeps until there is input or the clock reaches `deadline`, and takes the input that has come. */
static void take_input(window *w, uint64_t deadline) {
    uint64_t now = gxs_monotonic_time();
    SDL_WaitEventTimeout(NULL, deadline > now ? (int)((deadline - now + MILLISECOND - 1) / MILLISECOND) : 0);
    w->screen.viewer->now = gxs_monotonic_time();
    SDL_Event event;
    while (SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) == 1) {
        take_event(w, &event);
        hand_over_copied(&w->screen.viewer->copied);
    }
}

/* ---- Output */

static void paint_on(const ui_context *ui, const SDL_Surface *surface) {
    ui_paint(ui, &(ui_surface){surface->pixels, surface->w, surface->h, (size_t)surface->pitch / sizeof(uint32_t)});
}

static bool paint(const ui_context *ui, SDL_Surface *surface) {
    if (surface->format->format == SDL_PIXELFORMAT_XRGB8888) {
        paint_on(ui, surface);
        return true;
    }
    SDL_Surface *copy = SDL_CreateRGBSurfaceWithFormat(0, surface->w, surface->h, 32, SDL_PIXELFORMAT_XRGB8888);
    if (copy) {
        paint_on(ui, copy);
        SDL_BlitSurface(copy, NULL, surface, NULL);
        SDL_FreeSurface(copy);
    }
    return copy;
}

static bool present(window *w, gxs_error *error) {
    viewer_screen *screen = &w->screen;
    SDL_Surface *surface = SDL_GetWindowSurface(w->handle);
    if (surface && (surface->w != screen->window.w || surface->h != screen->window.h)) {
        screen_resize(screen, surface->w, surface->h);
    }
    screen_compose(screen);
    if (!surface || !paint(&screen->ui, surface)) {
        return GXS_FAIL(error, "cannot draw in the window: %s", SDL_GetError());
    }
    SDL_UpdateWindowSurface(w->handle); /* it fails only during a resize, and another paint follows that */
    gxs_buffer title = {0};
    screen_title(screen, &title);
    SDL_SetWindowTitle(w->handle, gxs_buffer_text(&title));
    gxs_buffer_free(&title);
    return true;
}

static bool wants_paint(const window *w) {
    return w->screen.viewer->stale != STALE_NOTHING && !(SDL_GetWindowFlags(w->handle) & SDL_WINDOW_MINIMIZED);
}

static bool run(window *w, window_stats *stats, gxs_error *error) {
    viewer_state *viewer = w->screen.viewer;
    uint64_t opened = gxs_monotonic_time();
    uint64_t busy_before = gxs_thread_time();
    while (!w->screen.quits) {
        uint64_t now = gxs_monotonic_time();
        uint64_t deadline = viewer_tick(viewer, now);
        if (wants_paint(w) && now >= w->next_paint) {
            if (!present(w, error)) {
                return false;
            }
            stats->paints++;
            w->next_paint = now + LEAST_PAINT_INTERVAL;
        }
        take_input(w, wants_paint(w) && w->next_paint < deadline ? w->next_paint : deadline);
    }
    stats->open_time = gxs_monotonic_time() - opened;
    stats->busy_time = gxs_thread_time() - busy_before;
    return true;
}

bool window_run(viewer_state *viewer, window_stats *stats, gxs_error *error) {
    window w = {.screen = {.viewer = viewer, .reveals = true}};
    viewer->findings.threads = (viewer_threads){start_thread, join_thread};
    bool ok =
        start_video(error) && fonts_open(&w.screen.ui.font, error) && open_window(&w, error) && run(&w, stats, error);
    cli_free_words(&w.dropped);
    fonts_close(&w.screen.ui.font);
    ui_free(&w.screen.ui);
    /* The window goes with the process. Destroying it here races with the wake-up that SDL sends to it over a second
     * connection to X, and losing that race is a fatal error in Xlib. */
    return ok;
}
