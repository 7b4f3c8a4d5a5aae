/* The vocabulary of the text forms: each macro, and the bits that its operands become. */
#ifndef GXS_NINJA_MACROS_H
#define GXS_NINJA_MACROS_H

#include "ninja/memory.h"

typedef enum {
    OPERAND_NONE,
    OPERAND_UNSIGNED,
    OPERAND_SIGNED,   /* may also be written as its bits */
    OPERAND_WRAPPING, /* an unsigned number of which only the low bits are kept */
    OPERAND_DEGREES,  /* becomes 65536 to the turn */
    OPERAND_BANK,     /* stored plus one, so that an entry with none has 0 */
    OPERAND_FLOAT,    /* of which a hexadecimal number gives the bits */
    OPERAND_WORD,     /* an integer, or the bits of a number that is written as a float */
    OPERAND_STRING,
    OPERAND_POINTER,
} gxs_ninja_operand_kind;

typedef struct {
    uint8_t kind; /* gxs_ninja_operand_kind */
    uint8_t word, shift, width;
} gxs_ninja_operand;

enum { MAX_OPERANDS = 6 };

/* An item of an array appends `words`. A member of a structure has none, and its operands count from the top. */
typedef struct {
    const char *name;
    const char *misspelling; /* that the format's own examples have */
    gxs_ninja_data context;
    gxs_ninja_role role;
    uint32_t head; /* the constant bits of its first word */
    uint8_t words;
    gxs_ninja_operand operands[MAX_OPERANDS];
} gxs_ninja_macro;

/* The macros of one context, in a row. */
const gxs_ninja_macro *gxs_ninja_macros(gxs_ninja_data context, size_t *count);

#endif
