/* From a sample to the contents of its files. Each writer appends to `out`. */
#ifndef SAMPLES_WRITERS_H
#define SAMPLES_WRITERS_H

#include "gxscope/image.h"
#include "sample.h"

/* ---- write_text.c */

/* To the four decimals that text files get. */
double tidy(double value);

/* Tidied, and without needless zeros. */
void print_numbers(gxs_buffer *out, const double *values, size_t count, const char *separator);

/* Around the body of an intermediate file. */
void open_document(gxs_buffer *out, const char *extension);
void close_document(gxs_buffer *out, const char *extension);

/* ---- texels.c */

bool paint_image(const texture *source, gxs_image *image, gxs_error *error);

/* ---- posing.c */

pose pose_at(const clip *motion, int node_index, double phase);
look look_at(const sample *s, int material_index, double phase);

/* Where a node rests, from its parent. */
vec node_offset(const sample *s, int node_index);

/* ---- write_imd.c */

bool write_imd(const sample *s, const mesh *m, gxs_buffer *out, gxs_error *error);

/* ---- write_animations.c: the bodies of the files. Each returns false if nothing of its kind moves. */

bool write_ica(const sample *s, gxs_buffer *out);
bool write_iva(const sample *s, gxs_buffer *out);
bool write_ima(const sample *s, gxs_buffer *out);
bool write_itp(const sample *s, gxs_buffer *out);
bool write_ita(const sample *s, gxs_buffer *out);

/* ---- write_gom.c. A texture is the PNG of its name. */

void write_gom_text(const sample *s, const mesh *m, gxs_buffer *out);
void write_gom_binary(const sample *s, const mesh *m, gxs_buffer *out);
void write_mta(const sample *s, gxs_buffer *out);

#endif
