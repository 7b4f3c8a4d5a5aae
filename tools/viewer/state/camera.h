/* Moving a camera whose eye and target are given. */
#ifndef VIEWER_CAMERA_H
#define VIEWER_CAMERA_H

#include "gxscope/scene.h"

/* Gives `camera` the eye, the target and the orthographic size that framing found, so that it stays where it is.
 * Its near and far planes go on following the model, unless they were given. */
void camera_pin(gxs_camera *camera, const gxs_camera *framed);

/* Carries the eye about the target, to the right and upward, in degrees. It stops short of the poles. */
void camera_orbit(gxs_camera *camera, double right, double up);

/* Moves eye and target to the right and upward, in heights of the picture. */
void camera_pan(gxs_camera *camera, double right, double up);

/* Makes what is at the target `factor` times as large. */
void camera_zoom(gxs_camera *camera, double factor);

/* Looks along an axis (0 to 2) from its positive side, or from the other if it is there already. */
void camera_align(gxs_camera *camera, int axis);

/* Keeps the size of what is at the target. */
void camera_set_orthographic(gxs_camera *camera, bool orthographic);

#endif
