/* The vector path. The build compiles this file once for each instruction set, and names the result VECTOR_PATH.
 * Its stages are headers so that they become one loop, with their vectors in registers. */
#include "render/vector/finishing.h"
#include "render/vector/polygons.h"

const vector_path VECTOR_PATH = {draw_polygons, finish_frame};
