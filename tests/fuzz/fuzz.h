/* The fuzz targets, which libFuzzer and the test suite share. docs/limits.md says how to run them.
 *
 * A target takes any bytes. It may write files in the current folder, and aborts if a promise is broken. */
#ifndef GXS_TESTS_FUZZ_H
#define GXS_TESTS_FUZZ_H

#include "gxscope/assets.h"

enum { FUZZ_MAX_FILES = 6 };

/* Paths are from the top of the repository, and lists end at the first NULL. */
typedef struct {
    const char *name;
    bool (*parse)(gxs_bytes input, gxs_error *error);
    bool is_operand;                         /* what parses is then opened as FILE..., and put to every use */
    const char *companions[FUZZ_MAX_FILES];  /* opened with it */
    const char *samples[FUZZ_MAX_FILES + 1]; /* sound inputs */
} fuzz_target;

extern const fuzz_target fuzz_targets[];
enum { FUZZ_TARGET_COUNT = 21 };

/* What the input is called in messages, and on disk. */
#define FUZZ_INPUT "input"

/* Whether the input was accepted. */
bool fuzz_run(const fuzz_target *target, gxs_bytes input);

/* ---- promises.c */

#define FUZZ_REQUIRE(condition, text) ((condition) ? (void)0 : fuzz_fail(#condition, text))
_Noreturn void fuzz_fail(const char *condition, const char *text);

/* Returns `succeeded`. After a failure, requires one line that is safe to print, and empties it for the next call. */
bool fuzz_outcome(bool succeeded, gxs_error *error);

/* Requires each line to be free of control characters and of invalid UTF-8. */
void fuzz_require_printable(const char *text);

/* ---- fixtures.c */

/* The absolute path of something in the repository. Free the buffer. */
gxs_buffer fuzz_source_path(const char *relative);

const gxs_trace *fuzz_sample_trace(void);
gxs_hw *fuzz_engine(void);

/* ---- uses.c: what the subcommands do with opened files */

void fuzz_use_assets(const gxs_assets *assets);

/* ---- registers.c, debugger.c and goldens.c: the targets whose input is no operand */

bool fuzz_registers(gxs_bytes input, gxs_error *error);
bool fuzz_debugger(gxs_bytes input, gxs_error *error);
bool fuzz_suite(gxs_bytes input, gxs_error *error);
bool fuzz_golden_record(gxs_bytes input, gxs_error *error);
bool fuzz_golden_commands(gxs_bytes input, gxs_error *error);

#endif
