/* The viewer without a window: a test sends it events, sets its clock, and reads its list of things to draw. */
#ifndef GXS_TESTS_VIEWER_RIG_H
#define GXS_TESTS_VIEWER_RIG_H

#include "panels/screen.h"
#include "support/test.h"

/* One to a test, and it lasts for the test. */
extern viewer_screen screen;

/* Copies roms/SAMPLE into the test's folder, under `name` or else its own, which it returns. */
const char *sample(const char *path, const char *name);

/* A font whose glyphs are all solid boxes of one size. */
enum { GLYPH_WIDTH = 6 };
ui_font box_font(void);

/* `words` ends with NULL. */
viewer_state *open_viewer_with(const char *const *words);
#define OPEN_VIEWER(...) open_viewer_with((const char *[]){__VA_ARGS__, NULL})

/* Framing an animation sends every frame of it, which takes seconds under the sanitizers. */
#define NO_FRAMING "--eye", "3,2,9", "--target", "0,0,0", "--near", "1", "--far", "30"

/* A cheerful little model, its scene, and its joint animation of 120 frames, paused at frame 0. */
viewer_state *open_rocket(void);

void send_event(ui_event event);
void press(uint32_t key);
void type(const char *keys);
void click(ui_point at, bool control);
void drag(ui_event press, int across, int down);
void drop(const char *name);

/* Lets time pass, waking the viewer when it asks to be. Returns how often it had something new to show. */
int pass_time(int milliseconds);

/* The last text on the screen that has `part` in it, or NULL. */
const ui_item *find_text(const char *part);
ui_point middle_of(const char *text); /* the last that is just that */
void click_text(const char *text);
ui_point on_picture(int x, int y);

#define ASSERT_SHOWS(part) ck_assert_msg(find_text(part), "the window does not show \"%s\"", part)

/* Pictures last for the test. */
const gxs_image *picture_now(void);
const gxs_image *read_picture(const char *path);
bool same_picture(const gxs_image *a, const gxs_image *b);

/* Runs a command line that begins with "gxscope" and writes view.png. No word of it may have a space. */
const gxs_image *run_render(const char *command);

/* The command that the viewer offers, which lasts until the next, once it has drawn the viewer's very picture. */
const char *assert_render_agrees(void);

#endif
