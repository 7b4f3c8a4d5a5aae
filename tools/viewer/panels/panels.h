/* The pieces of the screen. Each draws itself in `area`, and acts on the pass's event. */
#ifndef VIEWER_PANELS_H
#define VIEWER_PANELS_H

#include "panels/screen.h"

void files_panel(viewer_screen *screen, ui_rect area);
void parts_panel(viewer_screen *screen, ui_rect area);
void textures_panel(viewer_screen *screen, ui_rect area);
void scene_panel(viewer_screen *screen, ui_rect area);
void check_panel(viewer_screen *screen, ui_rect area);
void debug_panel(viewer_screen *screen, ui_rect area);

void welcome(viewer_screen *screen, ui_rect area);
void canvas(viewer_screen *screen, ui_rect area);
void timeline(viewer_screen *screen, ui_rect area);
void budget_bar(viewer_screen *screen, ui_rect area);
void status_bar(viewer_screen *screen, ui_rect area);

/* Picks the model or the animation that many places on in its list. */
void pick_neighbor(viewer_screen *screen, bool animation, int step);

/* Moves the debugger's cursor, opening its panel first if need be. */
void step_debugger(viewer_screen *screen, gxs_step_unit unit, int count);

/* The camera, to be changed; or NULL, having said why it cannot be. */
gxs_camera *movable_camera(viewer_screen *screen);

/* Gives fog that has no table one that shows. */
void set_fog(gxs_scene *scene, bool enabled);

void press_key(viewer_screen *screen, uint32_t key);
void key_sheet(viewer_screen *screen, ui_rect area);

/* "12,345", returned by value for use in a printf. */
gxs_number_text grouped(uint64_t number);

#endif
