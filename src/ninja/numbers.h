/* Numbers and named flags in the text forms. */
#ifndef GXS_NINJA_NUMBERS_H
#define GXS_NINJA_NUMBERS_H

#include "ninja/lexer.h"
#include "ninja/macros.h"

/* Reads an operand that is neither a string nor a pointer, and gives its bits, not yet shifted. */
bool gxs_ninja_parse_number(gxs_ninja_lexer *lexer, gxs_ninja_operand operand, uint32_t *bits);

/* Appends attributes as the text forms write them: "FCS_SA|FCD_ISA|FCA_AL". */
void gxs_ninja_spell_attributes(uint32_t attributes, gxs_buffer *out);

#endif
