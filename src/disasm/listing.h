/* One listing in the making. */
#ifndef GXS_DISASM_LISTING_H
#define GXS_DISASM_LISTING_H

#include "gxscope/disasm.h"

typedef struct {
    const gxs_lister *lister;
    const gxs_asset *asset;
    gxs_buffer text; /* of the next line */
    gxs_hw *hw;
    int64_t cycles; /* of the last command that the engine carried out */
    bool has_fault; /* that command met one */
    gxs_fault_event fault;
    bool damaged;
    gxs_error *error; /* gets the first damage */
} gxs_listing_job;

/* Each of these hands over one line, and uses up job->text. */
void gxs_emit_line(gxs_listing_job *job, gxs_listing_line line);
void gxs_emit_heading(gxs_listing_job *job, uint32_t offset);
void gxs_emit_damage(gxs_listing_job *job, const gxs_error *damage);

/* Sends a statement on `bus`, and lists it with the cycles that it took and any fault that it met. */
void gxs_emit_statement(gxs_listing_job *job, const gxs_statement *statement, gxs_bus *bus);

/* Resets the engine to a state in which it stores every polygon and never hangs. */
gxs_bus gxs_open_timing_bus(gxs_listing_job *job);

/* Lists a display list that lies at `offset` in its file. `attributes` has the lights that are on. */
void gxs_emit_list(gxs_listing_job *job, gxs_bytes list, uint32_t offset, uint32_t attributes);

void gxs_emit_model(gxs_listing_job *job, const gxs_g3d_model *model, int index);
void gxs_emit_sprite_file(gxs_listing_job *job, const gxs_ninja_file *file);

#endif
