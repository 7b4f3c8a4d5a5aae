/* The debugger's text commands: reading their words, and the reports that they print. */
#ifndef GXS_DEBUG_SHELL_H
#define GXS_DEBUG_SHELL_H

#include "debug/debugger.h"

/* One line while it is carried out. */
typedef struct {
    gxs_debugger *debugger;
    const char *rest; /* the words not yet taken */
    gxs_buffer *out;
    gxs_error *error;
    bool quit;
} gxs_shell;

/* ---- words.c */

/* Words are separated by blanks, or quoted with ". A # outside quotes that begins a word ends the line. */
typedef struct {
    const char *text;
    int length;
} gxs_word;

gxs_word gxs_shell_take(gxs_shell *shell); /* of length 0 at the end */
gxs_word gxs_shell_peek(const gxs_shell *shell);
bool gxs_shell_has_more(const gxs_shell *shell);
bool gxs_word_is(gxs_word word, const char *text); /* in any case of letters */
bool gxs_word_is_number(gxs_word word);

/* Takes a decimal or 0x number. `what` names it in messages. */
bool gxs_shell_number(gxs_shell *shell, const char *what, int min, int max, int *value);
bool gxs_shell_pixel(gxs_shell *shell, int *x, int *y);

/* Fails if any word is left. */
bool gxs_shell_finish(gxs_shell *shell);

/* The candidates for the word that is being typed. */
typedef struct {
    gxs_word start;
    gxs_buffer *out;
} gxs_completion;

void gxs_offer(const gxs_completion *completion, const char *word);

/* ---- commands.c */

typedef enum {
    GXS_TAKES_OTHER,
    GXS_TAKES_UNIT,
    GXS_TAKES_CONDITION,
    GXS_TAKES_DESTINATION,
    GXS_TAKES_SECTIONS,
    GXS_TAKES_COMMAND
} gxs_operand_kind;

typedef struct {
    const char *name, *alias, *usage;
    bool (*run)(gxs_shell *shell);
    gxs_operand_kind takes;
    const char *summary, *details;
} gxs_shell_command;

extern const gxs_shell_command gxs_shell_commands[];
extern const size_t gxs_shell_command_count;

void gxs_complete_unit(const gxs_completion *completion);

/* ---- shell.c */

bool gxs_shell_help(gxs_shell *shell);

/* ---- conditions.c: breakpoints as text */

bool gxs_shell_condition(gxs_shell *shell, gxs_breakpoint *on);
void gxs_describe_condition(const gxs_debugger *debugger, const gxs_condition *condition, gxs_buffer *out);
bool gxs_shell_find(gxs_shell *shell, int *position); /* the first command that meets the condition that follows */
void gxs_complete_condition(const gxs_debugger *debugger, gxs_word previous, const gxs_completion *completion);

/* ---- report_state.c */

/* Prints the part of the engine that `section` names, or all of it for an empty word. */
bool gxs_report_state(const gxs_debugger *debugger, gxs_word section, gxs_buffer *out, gxs_error *error);
void gxs_complete_state(const gxs_completion *completion);

/* ---- report_geometry.c */

void gxs_report_position(const gxs_debugger *debugger, gxs_buffer *out);
void gxs_report_listing(const gxs_debugger *debugger, int first, int last, gxs_buffer *out);
void gxs_report_vertex(const gxs_debugger *debugger, int number, gxs_buffer *out);
void gxs_report_polygon(const gxs_debugger *debugger, int number, gxs_buffer *out);
void gxs_report_summary(const gxs_debugger *debugger, gxs_buffer *out);

/* Prints the SBC instructions between these two commands that send none, as no step can stop at them. */
void gxs_report_passed_sbc(const gxs_debugger *debugger, int first, int last, gxs_buffer *out);

/* Prints "  NAME: fields" for a command of one parameter. */
void gxs_report_word(gxs_buffer *out, const char *label, uint8_t opcode, uint32_t param);

/* ---- report_pixel.c */

bool gxs_report_pixel(gxs_debugger *debugger, int x, int y, gxs_buffer *out, gxs_error *error);

#endif
