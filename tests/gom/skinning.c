/* The vertices that the engine gets from a converted model, against the format's own formula in floating point:
 * vertex * sum(weight * inverseBind * bone) * meshBindGeoToModel. The model is a ribbon along a chain of bones. */
#include "gom/fixtures.h"
#include "gxscope/fixed.h"
#include "gxscope/runtime.h"

#include <math.h>

enum { MOST_BONES = 300, MOST_VERTICES = 1400 };

typedef struct {
    double m[16];
} matrix;

typedef struct {
    int bones, vertices;
    double unit; /* of the file's lengths, in metres */
    double bend; /* of each bone at the end of the clip, in radians */
} ribbon;

static const ribbon ribbons[] = {
    {4, 42, 1, 0.9},
    {4, 42, 0.01, 0.9},          /* in centimetres */
    {40, 200, 1, 0.08},          /* more matrices than the stack holds */
    {12, MOST_VERTICES, 1, 0.3}, /* more sets of weights than envelopes */
    {MOST_BONES, 600, 1, 0.002}, /* more bones than nodes */
};

/* In metres: the ribbon is 2 long, and grows and rises. Each matrix of the chain may cost 1/4096 of this. */
static const double reach = 3;

static const double axis[3] = {2.0 / 3, 1.0 / 3, 2.0 / 3};

static matrix multiply(matrix a, matrix b) {
    matrix product = {0};
    for (int i = 0; i < 64; i++) {
        product.m[i / 4] += a.m[i / 16 * 4 + i % 4] * b.m[i % 4 * 4 + i / 4 % 4];
    }
    return product;
}

/* Scaled, turned about `axis` by Rodrigues' formula, and moved along y. */
static matrix transform(double scale, double angle, double y) {
    matrix result = {.m[13] = y, .m[15] = 1};
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++) {
            double skew = r == c ? cos(angle) : ((r + 1) % 3 == c ? 1 : -1) * axis[3 - r - c] * sin(angle);
            result.m[4 * r + c] = scale * (skew + (1 - cos(angle)) * axis[r] * axis[c]);
        }
    }
    return result;
}

static double bone_length(const ribbon *r) {
    return 2 / r->unit / r->bones;
}

typedef struct {
    matrix position; /* in its last row */
    int bone;
    double share; /* of the next bone */
} ribbon_vertex;

static ribbon_vertex vertex_of(const ribbon *r, int index) {
    double along = (r->bones - 1.0) * index / r->vertices;
    matrix at = {.m[12] = (index % 2 - 0.5) * 0.3 / r->unit, along * bone_length(r), 0.1 / r->unit, 1};
    return (ribbon_vertex){at, (int)along, along - floor(along)};
}

static void print_matrix(gxs_buffer *text, matrix value) {
    for (int i = 0; i < 16; i++) {
        gxs_buffer_printf(text, "%s%.9g%s", i ? "" : "[", value.m[i], i < 15 ? ", " : "],\n");
    }
}

static void print_mesh(gxs_buffer *text, const ribbon *r) {
    gxs_buffer_printf(text, "MaterialSlots = [{}] Meshes = [{ meshBindGeoToModel = ");
    print_matrix(text, transform(r->unit, 0.5, -1));
    gxs_buffer_printf(text, "vertices = [");
    for (int i = 0; i < r->vertices; i++) {
        ribbon_vertex v = vertex_of(r, i);
        gxs_buffer_printf(text, "{ p = [%.9g, %.9g, %.9g], bi = [%d, %d], bw = [%.9g, %.9g] }\n", v.position.m[12],
                          v.position.m[13], v.position.m[14], v.bone, v.bone + 1, 1 - v.share, v.share);
    }
    gxs_buffer_printf(text, "] indices = [");
    for (int i = 0; i + 2 < r->vertices; i++) {
        gxs_buffer_printf(text, "%d, %d, %d,", i + i % 2, i + 1 - i % 2, i + 2);
    }
    gxs_buffer_printf(text, "] submeshes = [{ materialIndex = 0, indexStart = 0, indexCount = %d }] inverseBind = ",
                      3 * (r->vertices - 2));
    for (int bone = 0; bone < r->bones; bone++) {
        print_matrix(text, transform(1, 0, -bone * bone_length(r)));
    }
    gxs_buffer_printf(text, "}]\n");
}

/* In half a second every bone bends, and the first also rises and grows. */
static void print_ribbon(gxs_buffer *text, const ribbon *r) {
    gxs_buffer_printf(text, "Skeleton = { bones = [");
    for (int bone = 0; bone < r->bones; bone++) {
        gxs_buffer_printf(text, "{ parent = %d, path = \"%03d\", bindLocal = ", bone - 1, bone);
        print_matrix(text, transform(1, 0, bone ? bone_length(r) : 0));
        gxs_buffer_printf(text, "}");
    }
    gxs_buffer_printf(text, "] }\n");
    print_mesh(text, r);
    gxs_buffer_printf(text, "Animations = [{ name = \"bend\", duration = 0.5, tracks = [");
    for (int bone = r->bones - 1; bone >= 0; bone--) {
        double sine = -sin(r->bend / 2); /* the negated quaternion, which is the long way round */
        gxs_buffer_printf(text,
                          "{ boneIndex = %d, rotKeys = [{ time = 0, value = [0, 0, 0, 1] }, { time = 0.5, "
                          "value = [%.9g, %.9g, %.9g, %.9g] }] %s",
                          bone, sine * axis[0], sine * axis[1], sine * axis[2], -cos(r->bend / 2), bone ? "}" : "");
    }
    gxs_buffer_printf(text,
                      "trKeys = [{ time = 0, value = [0, 0, 0] }, { time = 0.5, value = [0, %g, 0] }] scKeys = "
                      "[{ time = 0, value = [1, 1, 1] }, { time = 0.5, value = [1.25, 1.25, 1.25] }] } ] }]",
                      0.5 / r->unit);
}

static double expected[MOST_VERTICES][3];
static double nearest[MOST_VERTICES]; /* how close a drawn vertex came to each */
static double worst;                  /* how far a drawn vertex was from all of them */

static void skin(const ribbon *r, double t) {
    static matrix skinning[MOST_BONES];
    matrix world = transform(1 + t / 4, t * r->bend, t * 0.5 / r->unit);
    for (int bone = 0; bone < r->bones; bone++) {
        skinning[bone] = multiply(transform(1, 0, -bone * bone_length(r)), world);
        world = multiply(transform(1, t * r->bend, bone_length(r)), world);
    }
    for (int i = 0; i < r->vertices; i++) {
        ribbon_vertex v = vertex_of(r, i);
        matrix mixed;
        for (int cell = 0; cell < 16; cell++) {
            mixed.m[cell] = (1 - v.share) * skinning[v.bone].m[cell] + v.share * skinning[v.bone + 1].m[cell];
        }
        matrix posed = multiply(multiply(v.position, mixed), transform(r->unit, 0.5, -1));
        memcpy(expected[i], (double[]){posed.m[12], posed.m[13], -posed.m[14]}, sizeof expected[i]);
        nearest[i] = HUGE_VAL;
    }
}

static void compare_vertex(void *count, const gxs_vertex *vertex, const gxs_origin *origin) {
    (void)origin;
    double least = HUGE_VAL;
    for (int i = 0; i < *(int *)count; i++) {
        double squares = 0;
        for (int c = 0; c < 3; c++) {
            double difference = gxs_fx_to_double(vertex->clip[c]) - expected[i][c];
            squares += difference * difference;
        }
        nearest[i] = fmin(nearest[i], sqrt(squares));
        least = fmin(least, sqrt(squares));
    }
    worst = fmax(worst, least);
}

static void draw(const gxs_g3d_file *model, const gxs_g3d_file *clips, int frame, int vertices) {
    gxs_hw *hw = gxs_hw_create(NULL);
    gxs_hw_observe(hw, &(gxs_observer){.user = &vertices, .vertex = compare_vertex});
    gxs_bus bus = gxs_bus_open(hw, NULL);
    gxs_bus_send(&bus, GXS_CMD_MTX_MODE, GXS_MATRIX_VECTOR);
    gxs_binding binding = {0};
    gxs_clip clip = {clips, clips->animations, GXS_FX_ONE};
    gxs_actor actor = {.model = model->models, .bindings = &binding, .clips = &clip, .clip_count = 1};
    ck_assert(gxs_draw_model(&actor, &(gxs_draw_context){.time = frame * GXS_FX_ONE}, &bus, NULL));
    ck_assert(!gxs_has(gxs_bus_read(&bus, GXS_REG_GXSTAT), GXS_STAT_STACK_ERROR));
    gxs_hw_destroy(hw);
}

TEST_EACH(posed_vertices_follow_the_skinning_formula, GXS_COUNT(ribbons)) {
    const ribbon *r = &ribbons[_i];
    gxs_buffer text = {0};
    print_ribbon(&text, r);
    gxs_bytes both = converted(gxs_buffer_bytes(&text));
    gxs_g3d_file *model = gxs_g3d_read("nsbmd", both, NULL);
    gxs_g3d_file *clips =
        gxs_g3d_read("nsbca", (gxs_bytes){both.data + model->stored_size, both.size - model->stored_size}, NULL);
    for (int frame = 0; frame <= 30; frame += 10) {
        skin(r, frame / 30.0);
        draw(model, clips, frame, r->vertices);
        for (int i = 0; i < r->vertices; i++) {
            worst = fmax(worst, nearest[i]);
        }
    }
    ck_assert_double_lt(worst, r->bones * reach / GXS_FX_ONE);
    gxs_g3d_free(model);
    gxs_g3d_free(clips);
    gxs_buffer_free(&text);
}
