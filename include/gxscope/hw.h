/* The Nintendo DS 3D hardware: geometry engine and rendering engine, driven by register and FIFO writes.
 *
 * An engine is plain data with no globals. It allocates only when it is created and does no I/O, and two
 * engines may run on two threads. Link with libgxscope-hw alone to embed it. */
#ifndef GXSCOPE_HW_H
#define GXSCOPE_HW_H

#include "gxscope/gx.h"
#include "gxscope/observer.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gxs_hw gxs_hw;

typedef enum {
    GXS_ACCURACY_CONSOLE, /* the real hardware, as far as it is known */
    GXS_ACCURACY_MELONDS, /* melonDS's software renderer, to the bit */
} gxs_accuracy;

/* Which code draws. All give the same pixels. */
typedef enum {
    GXS_PATH_FASTEST,  /* the widest vector code that this processor runs */
    GXS_PATH_PORTABLE, /* vector code for the baseline of the architecture */
    GXS_PATH_PLAIN,    /* a pixel at a time; always used while fragments or pixels are observed */
} gxs_render_path;

/* All zeros is the default. */
typedef struct {
    gxs_accuracy accuracy;
    gxs_render_path path;
    bool cut_late_lines; /* let the estimate of rendering time cut overloaded lines short in the picture */
} gxs_hw_options;

typedef struct {
    gxs_color pixels[GXS_SCREEN_HEIGHT][GXS_SCREEN_WIDTH];
} gxs_frame;

/* ---- Life cycle */

/* An engine that is reset and powered on, or NULL if memory ran out. `options` may be NULL. */
gxs_hw *gxs_hw_create(const gxs_hw_options *options);
void gxs_hw_destroy(gxs_hw *hw);

/* Back to the state at creation, with empty texture memory. Observer and signals stay. NULL keeps the options. */
void gxs_hw_reset(gxs_hw *hw, const gxs_hw_options *options);

/* A snapshot: `to` takes the whole state and the options of `from`, and keeps its own observer and signals. */
void gxs_hw_copy(gxs_hw *to, const gxs_hw *from);

gxs_hw_options gxs_hw_get_options(const gxs_hw *hw);

/* Copies `observer`; NULL stops observing. */
void gxs_hw_observe(gxs_hw *hw, const gxs_observer *observer);

/* The wires to the rest of a console. Either may be NULL. */
typedef struct {
    void *user;
    void (*irq)(void *user, bool level); /* at each evaluation of the FIFO interrupt, which is a level */
    void (*dma_request)(void *user);     /* the FIFO is less than half full; may write to the engine */
} gxs_hw_signals;

void gxs_hw_connect(gxs_hw *hw, const gxs_hw_signals *signals);

/* Call after a write to IF, so that an interrupt whose cause persists is raised again. */
void gxs_hw_evaluate_irq(gxs_hw *hw);

/* ---- The bus, as a processor sees it: no call here takes time */

/* Tags the writes that follow. Each word written to GXFIFO moves `offset` on by 4, unless it is GXS_NO_OFFSET. */
void gxs_hw_set_origin(gxs_hw *hw, const gxs_origin *origin);

/* A write of 1, 2 or 4 bytes. Entries that find the FIFO full wait in order, and the writer counts as halted.
 * Returns false, having done nothing, only if the caller went on writing for 60 entries while halted. */
bool gxs_hw_write(gxs_hw *hw, uint32_t address, int size, uint32_t value);
uint32_t gxs_hw_read(gxs_hw *hw, uint32_t address, int size);
bool gxs_hw_writer_halted(const gxs_hw *hw);

/* Addresses wrap as the hardware's do: at 512 KiB, and at 128 KiB with nothing mapped from 96 KiB on. */
void gxs_hw_write_texture(gxs_hw *hw, uint32_t address, const void *bytes, size_t size);
void gxs_hw_write_palette(gxs_hw *hw, uint32_t address, const void *bytes, size_t size);
const uint8_t *gxs_hw_texture_memory(const gxs_hw *hw); /* GXS_TEXTURE_MEMORY_SIZE bytes */
const uint8_t *gxs_hw_palette_memory(const gxs_hw *hw); /* GXS_PALETTE_MEMORY_SIZE bytes */

/* ---- Time, in cycles of the 33.51 MHz bus */

typedef enum {
    GXS_HW_IDLE,
    GXS_HW_BUSY,
    GXS_HW_AWAITING_SWAP, /* stopped by SWAP_BUFFERS until the next vertical blank */
    GXS_HW_HUNG,          /* for good, as a console is: see gxs_geometry_state.hang */
    GXS_HW_POWERED_OFF,
} gxs_hw_status;

gxs_hw_status gxs_hw_get_status(const gxs_hw *hw);
uint64_t gxs_hw_clock(const gxs_hw *hw);

/* Lets `cycles` pass. */
void gxs_hw_advance(gxs_hw *hw, uint64_t cycles);

/* Lets time pass until the engine takes one more entry. False if it has none or is stopped. */
bool gxs_hw_step(gxs_hw *hw);

/* Lets time pass until the engine is idle or stopped, and says which. */
gxs_hw_status gxs_hw_drain(gxs_hw *hw);

/* The start of line 192: carries out a pending swap, and latches the rendering registers. */
void gxs_hw_vblank(gxs_hw *hw);

/* A writer that is never late. These write to GXFIFO or to a command's port, and let time pass until the engine
 * has taken everything. Results and cycles are those of single writes with gxs_hw_step, only sooner. If the
 * engine stops, the rest is queued for as long as the FIFO has room. NOP has no port, so gxs_hw_feed_command
 * queues it directly, whatever packed command GXFIFO is in the middle of. */
size_t gxs_hw_feed_list(gxs_hw *hw, const uint32_t *words, size_t count);     /* returns the words written */
bool gxs_hw_feed_command(gxs_hw *hw, uint8_t opcode, const uint32_t *params); /* false if it did not fit */

/* ---- Pictures */

/* Draws the polygons last swapped in, with the registers last latched and texture memory as it is now. Until
 * the next vertical blank or write to that memory, another call draws the same pixels. */
void gxs_hw_render(gxs_hw *hw, gxs_frame *frame);

/* Draws the frame so far: the polygons stored since the last swap, with the
 * registers as they are now. It leaves no trace in the engine. */
void gxs_hw_preview(gxs_hw *hw, gxs_frame *frame);

/* Decodes the texture that a TEXIMAGE_PARAM and a PLTT_BASE word select, row by row, at its hardware size. */
void gxs_hw_decode_texture(const gxs_hw *hw, uint32_t texture, uint32_t palette_base, gxs_color *texels);

/* An ESTIMATE of the rendering engine's time over the polygons last swapped in. The model was fitted to console
 * experiments, but its constants are approximate. A unit is the time of one pixel, 2 cycles. */
enum { GXS_LINE_BUFFER_SIZE = 48, GXS_SUSTAINED_LINE_UNITS = 2118 };

typedef struct {
    uint32_t line_units[GXS_SCREEN_HEIGHT];   /* what each line asks for */
    uint16_t line_spans[GXS_SCREEN_HEIGHT];   /* how many polygons are on it */
    uint8_t lines_in_hand[GXS_SCREEN_HEIGHT]; /* the fill of the line buffer once the display took that line */
    int rdlines_count;
    int first_late_line; /* -1 unless the buffer runs dry */
} gxs_render_timing;

void gxs_hw_estimate_render_timing(gxs_hw *hw, gxs_render_timing *timing);

/* ---- Looking inside, for debuggers */

typedef struct {
    gxs_fx32 m[4][4]; /* [row][column] */
} gxs_matrix;

typedef struct {
    gxs_matrix_mode mode;
    gxs_matrix projection, position, vector, texture;
    gxs_matrix clip; /* position x projection */
    gxs_matrix projection_slot, texture_slot;
    gxs_matrix position_stack[GXS_STACK_SLOTS], vector_stack[GXS_STACK_SLOTS];
    int position_level; /* 6 bits */
    int projection_level, texture_level;
} gxs_matrix_state;

typedef struct {
    int16_t direction[3]; /* toward the light, after the vector matrix: 11 bits, 9 of them fraction */
    uint16_t color;       /* RGB15 */
} gxs_light;

typedef struct {
    gxs_light lights[GXS_LIGHT_COUNT];
    uint16_t diffuse, ambient, specular, emission; /* RGB15 */
    bool shininess_enabled;
    uint8_t shininess[128];
} gxs_lighting_state;

typedef struct {
    uint16_t control; /* DISP3DCNT */
    uint16_t edge_colors[8];
    uint8_t alpha_test_ref;
    uint32_t clear_color;
    uint16_t clear_depth, clear_image_offset;
    uint32_t fog_color;
    uint16_t fog_offset;
    uint8_t fog_table[32];
    uint16_t toon_table[32];
} gxs_render_registers;

typedef struct {
    gxs_hw_status status;
    gxs_fault_event hang; /* what hung the engine, if status is GXS_HW_HUNG */
    uint64_t clock;
    uint64_t next_entry_time; /* when the engine is ready for another entry */
    int fifo_level, pipe_level;
    uint32_t gxstat;

    gxs_matrix_state matrices;
    gxs_lighting_state lighting;

    int16_t vertex[3];
    uint16_t color; /* RGB15 */
    int16_t raw_texcoord[2], texcoord[2];
    uint32_t pending_attributes, attributes; /* POLYGON_ATTR as last sent, and as of the last BEGIN_VTXS */
    uint32_t texture, palette_base;
    uint32_t viewport, swap_flags; /* the last parameters of those commands */
    uint16_t one_dot_depth;
    gxs_primitive primitive;
    int unfinished_vertices; /* sent, but not yet part of a polygon */
    int polygon_count, vertex_count;

    gxs_render_registers registers; /* as written, not as latched */
} gxs_geometry_state;

/* Fills every byte of `state`, so two can be compared with memcmp. */
void gxs_hw_inspect(const gxs_hw *hw, gxs_geometry_state *state);

typedef enum { GXS_BANK_FILLING, GXS_BANK_SWAPPED } gxs_bank;

/* Polygon RAM in order of submission. A pointer lasts until the engine next runs. */
int gxs_hw_polygon_count(const gxs_hw *hw, gxs_bank bank);
const gxs_polygon *gxs_hw_polygon(const gxs_hw *hw, gxs_bank bank, int index);

#ifdef __cplusplus
}
#endif
#endif
