#include "rig.h"

#include "commands/commands.h"

#include "gxscope/file.h"

#include <stdio.h>

enum { MAX_WORDS = 128, MAX_PICTURES = 64 };

viewer_screen screen;

const char *sample(const char *path, const char *name) {
    char relative[256];
    snprintf(relative, sizeof relative, "roms/%s", path);
    gxs_bytes bytes = read_test_file(source_path(relative));
    name = name ? name : gxs_path_name(path);
    write_test_file(name, bytes.data, bytes.size);
    return name;
}

static const ui_glyph *box_glyph(void *user, ui_face face, uint32_t character) {
    static uint8_t coverage[] = {255, 255, 255, 255};
    static const ui_glyph glyph = {GLYPH_WIDTH, {0, -1, 2, 2}, coverage};
    (void)user, (void)face, (void)character;
    return &glyph;
}

ui_font box_font(void) {
    return (ui_font){.glyph = box_glyph};
}

viewer_state *open_viewer_with(const char *const *words) {
    int count = 0;
    while (words[count]) {
        count++;
    }
    gxs_error error;
    cli_arguments arguments;
    ck_assert_msg(cli_parse(&cli_view_command, count, (char **)words, &arguments, &error), "%s", error.text);
    screen = (viewer_screen){.viewer = viewer_create(&arguments, 0, &error), .ui.font = box_font()};
    cli_free_arguments(&arguments);
    ck_assert_msg(screen.viewer, "%s", error.text);
    screen_resize(&screen, SCREEN_WIDTH, SCREEN_HEIGHT);
    screen_compose(&screen);
    return screen.viewer;
}

viewer_state *open_rocket(void) {
    return OPEN_VIEWER(sample("rocket/rocket.nsbmd", NULL), sample("rocket/rocket.nsbca", NULL),
                       sample("rocket/rocket.isd", NULL), "--frame", "0");
}

/* ---- Input */

void send_event(ui_event event) {
    screen_handle(&screen, &event);
    screen_compose(&screen);
}

void press(uint32_t key) {
    send_event((ui_event){.kind = UI_KEY, .key = key});
}

void type(const char *keys) {
    for (; *keys; keys++) {
        press((uint32_t)*keys);
    }
}

void click(ui_point at, bool control) {
    drag((ui_event){.at = at, .control = control}, 0, 0);
}

void drag(ui_event press, int across, int down) {
    ui_point end = {press.at.x + across, press.at.y + down};
    press.kind = UI_PRESS;
    send_event(press);
    send_event((ui_event){.kind = UI_MOVE, .at = end});
    send_event((ui_event){.kind = UI_RELEASE, .at = end, .other_button = press.other_button});
}

void drop(const char *name) {
    cli_words files = {0};
    cli_add_operand(&files, name);
    viewer_drop(screen.viewer, &files);
    cli_free_words(&files);
    screen_compose(&screen);
}

int pass_time(int milliseconds) {
    uint64_t end = screen.viewer->now + (uint64_t)milliseconds * MILLISECOND;
    int paints = 0;
    for (uint64_t now = screen.viewer->now; now <= end;) {
        now = viewer_tick(screen.viewer, now);
        paints += screen_compose(&screen);
    }
    screen.viewer->now = end;
    return paints;
}

/* ---- The list of things to draw */

static const ui_item *last_text(const char *wanted, bool whole) {
    const ui_item *found = NULL;
    const ui_item *item = NULL;
    for (size_t i = 0; (item = ui_item_at(&screen.ui, i)); i++) {
        const char *text = ui_item_text(&screen.ui, item);
        found = (whole ? strcmp(text, wanted) == 0 : strstr(text, wanted) != NULL) ? item : found;
    }
    return found;
}

const ui_item *find_text(const char *part) {
    return last_text(part, false);
}

ui_point middle_of(const char *text) {
    const ui_item *item = last_text(text, true);
    ck_assert_msg(item, "the window does not show \"%s\"", text);
    return (ui_point){item->rect.x + item->rect.w / 2, item->rect.y + item->rect.h / 2};
}

void click_text(const char *text) {
    click(middle_of(text), false);
}

ui_point on_picture(int x, int y) {
    ui_rect picture = screen_picture(&screen);
    return (ui_point){picture.x + x * screen.viewer->scale, picture.y + y * screen.viewer->scale};
}

/* ---- Pictures */

static gxs_image *new_picture(void) {
    static gxs_image pictures[MAX_PICTURES];
    static int count;
    ck_assert_int_lt(count, MAX_PICTURES);
    return &pictures[count++];
}

const gxs_image *picture_now(void) {
    const gxs_image *shown = &screen.viewer->output.picture;
    gxs_image *copy = new_picture();
    ck_assert(gxs_image_create(copy, shown->width, shown->height, NULL));
    gxs_image_paste(copy, shown, 0, 0);
    return copy;
}

const gxs_image *read_picture(const char *path) {
    gxs_error error;
    gxs_image *picture = new_picture();
    ck_assert_msg(gxs_png_read(path, picture, &error), "%s", error.text);
    return picture;
}

bool same_picture(const gxs_image *a, const gxs_image *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * (size_t)a->height * sizeof *a->pixels) == 0;
}

const gxs_image *run_render(const char *command) {
    gxs_buffer line = {0};
    gxs_buffer_printf(&line, "%s", command);
    const char *words[MAX_WORDS] = {strtok((char *)line.data, " '\n")};
    for (int i = 1; (words[i] = strtok(NULL, " '\n")); i++) {
        ck_assert_int_lt(i + 1, MAX_WORDS);
    }
    program_result result = run_gxscope_with(words + 1, "");
    ck_assert_msg(result.status == 0, "%s", result.err);
    gxs_buffer_free(&line);
    return read_picture("view.png");
}

const char *assert_render_agrees(void) {
    press('c');
    const char *command = gxs_buffer_text(&screen.viewer->copied);
    ck_assert_msg(same_picture(run_render(command), &screen.viewer->output.picture), "another picture: %s", command);
    return command;
}
