/* The real window, on an X server of the test's own. xdotool drives it, and the server keeps its screen in a file.
 * Every wait is for a condition, so a slow machine only takes longer. */
#include "rig.h"

#include "gxscope/file.h"
#include "gxscope/system.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 90, NOT_STARTED = 127 };

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define XDOTOOL(...) ck_assert_int_eq(finish(start("xdotool.txt", WORDS("xdotool", __VA_ARGS__))), 0)
#define AWAIT(condition)                                                                                               \
    for (uint64_t began = gxs_monotonic_time(); !(condition); nap(10)) {                                               \
        ck_assert_msg(gxs_monotonic_time() - began < 1000 * MILLISECOND * PATIENCE_SECONDS, "never: %s", #condition);  \
    }

static pid_t server, program;

static void nap(long milliseconds) {
    nanosleep(&(struct timespec){.tv_nsec = milliseconds * (long)MILLISECOND}, NULL);
}

/* Check ends whatever a test leaves running. */
static pid_t start(const char *output, const char *const *words) {
    int descriptor = open(output, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t child = fork();
    if (child == 0) {
        dup2(descriptor, STDOUT_FILENO);
        execvp(words[0], (char *const *)words);
        _exit(NOT_STARTED);
    }
    ck_assert(descriptor >= 0 && child > 0);
    close(descriptor);
    return child;
}

static int finish(pid_t child) {
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return status;
}

/* Line `number` of a file, from 0, or NULL until it is whole. */
static const char *line_of(const char *path, int number) {
    const char *line = (const char *)read_test_file(path).data;
    for (; number > 0 && strchr(line, '\n'); number--) {
        line = strchr(line, '\n') + 1;
    }
    return strchr(line, '\n') ? line : NULL;
}

/* The screen is just the size of the window, which so lies at its corner. Keys do not repeat. */
static void open_window(const char *model) {
    server = start("display.txt", WORDS("Xvfb", "-displayfd", "1", "-screen", "0", "1200x760x24", "-fbdir", ".",
                                        "-nolisten", "tcp", "-noreset", "-r", "-extension", "GLX"));
    AWAIT(line_of("display.txt", 0));
    char display[16];
    snprintf(display, sizeof display, ":%ld", strtol(line_of("display.txt", 0), NULL, 10));
    setenv("DISPLAY", display, 1);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", 1); /* SDL would look for the desktop's, and libdbus leaks then */
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    const char *gxscope = getenv("GXSCOPE_PROGRAM");
    ck_assert_ptr_nonnull(gxscope);
    program = start("printed.txt", WORDS(gxscope, "view", model, "--stats"));
    screen.window = (ui_rect){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT};
}

static void close_window(void) {
    XDOTOOL("key", "ctrl+q");
    ck_assert_int_eq(finish(program), 0);
    kill(server, SIGTERM);
    finish(server);
}

static bool has_title(const char *pattern) {
    return finish(start("xdotool.txt", WORDS("xdotool", "search", "--onlyvisible", "--name", pattern))) == 0;
}

/* The server's screen as it is now, until the next call. */
static const uint8_t *read_screen(void) {
    static gxs_buffer dump;
    size_t screen_size = sizeof(uint32_t) * SCREEN_WIDTH * SCREEN_HEIGHT;
    gxs_buffer_clear(&dump);
    ck_assert(gxs_file_read("Xvfb_screen0", &dump, NULL) && dump.size > screen_size);
    return dump.data + dump.size - screen_size;
}

static ui_color color_at(const uint8_t *pixels, int x, int y) {
    uint32_t pixel = 0;
    memcpy(&pixel, pixels + sizeof pixel * (y * SCREEN_WIDTH + x), sizeof pixel);
    return (ui_color)(pixel & 0xFFFFFF);
}

/* Whether every pixel of the picture in the window is that of `expected`, enlarged. */
static bool window_shows(const gxs_image *expected) {
    const uint8_t *pixels = read_screen();
    ui_rect place = screen_picture(&screen);
    int scale = place.w / expected->width;
    bool same = true;
    for (int y = 0; same && y < place.h; y++) {
        for (int x = 0; x < place.w; x++) {
            same &= color_at(pixels, place.x + x, place.y + y) ==
                    ui_color_of(expected->pixels[y / scale * expected->width + x / scale]);
        }
    }
    return same;
}

/* Whether the top of the sidebar has the green of "No errors", in whatever font. */
static bool check_has_passed(void) {
    const uint8_t *pixels = read_screen();
    bool found = false;
    for (int y = 88; y < 106; y++) {
        for (int x = 796; x < 860; x++) {
            uint32_t color = color_at(pixels, x, y);
            found |= (color >> 8 & 0xFF) > (color & 0xFF) + 16 && (color >> 8 & 0xFF) > (color >> 16) + 32;
        }
    }
    return found;
}

/* Asks for the render command, for the time of that number from 0. */
static const char *ask_for_command(int number) {
    XDOTOOL("key", "c");
    AWAIT(line_of("printed.txt", number));
    return line_of("printed.txt", number);
}

static void await_first_picture(const char *command) {
    const gxs_image *expected = run_render(command);
    AWAIT(window_shows(expected) && has_title(" - gxscope$"));
    XDOTOOL("search", "--name", " - gxscope$", "windowfocus", "--sync");
}

TEST(the_window_has_the_pixels_of_render_through_a_drag_a_key_and_a_changed_file) {
    open_window(sample("knot/knot.nsbmd", "model.nsbmd"));
    await_first_picture("gxscope render model.nsbmd -o view.png");
    const gxs_image *first = read_picture("view.png");

    XDOTOOL("mousemove", "300", "300", "mousedown", "1", "mousemove", "380", "260", "mouseup", "1", "click", "4");
    const gxs_image *dragged = run_render(ask_for_command(0));
    ck_assert(!same_picture(dragged, first));
    AWAIT(window_shows(dragged));

    XDOTOOL("key", "a", "Left");
    const char *command = ask_for_command(1);
    ASSERT_CONTAINS(command, "--antialias off");
    const gxs_image *keyed = run_render(command);
    ck_assert(!same_picture(keyed, dragged));
    AWAIT(window_shows(keyed));

    write_test_file("model.nsbmd", read_test_file("model.nsbmd").data, 500);
    AWAIT(has_title("error"));
    AWAIT(window_shows(keyed));

    sample("rocket/rocket.nsbmd", "model.nsbmd");
    AWAIT(has_title("nsbmd - gxscope$"));
    const char *after = ask_for_command(2);
    ck_assert_mem_eq(after, command, (size_t)(strstr(command, "--near") - command));
    const gxs_image *reloaded = run_render(after);
    ck_assert(!same_picture(reloaded, keyed));
    AWAIT(window_shows(reloaded));

    ck_assert(!check_has_passed());
    XDOTOOL("key", "shift+Tab", "shift+Tab");
    AWAIT(check_has_passed());

    XDOTOOL("search", "--name", " - gxscope$", "windowsize", "%1", "1000", "640");
    screen.window = (ui_rect){0, 0, 1000, 640};
    AWAIT(window_shows(reloaded));
    close_window();
}

TEST(the_window_is_not_painted_while_nothing_moves) {
    open_window(sample("knot/knot.nsbmd", NULL));
    await_first_picture("gxscope render knot.nsbmd -o view.png");
    nap(500); /* 30 frames, and the only wait that is for time itself */
    close_window();
    const char *stats = line_of("printed.txt", 0);
    ck_assert_int_lt(strtol(stats + strlen("paints "), NULL, 10), 12);
}
