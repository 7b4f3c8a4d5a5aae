/* What can go wrong around a program. Each is for run_gxscope_after, and works for root too. */
#ifndef GXS_TESTS_SAFETY_MISHAPS_H
#define GXS_TESTS_SAFETY_MISHAPS_H

/* Where the outputs go, by a name that would not survive careless quoting or a narrow character set. */
#define OUTPUT_FOLDER "出力 先"

void run_out_of_room(void); /* in any file, after a little more than a message takes */
void respect_permissions(void);

/* The signal arrives as the first write to a file in OUTPUT_FOLDER returns. */
void interrupt_first_write(void);
void terminate_first_write(void);

void print_to_full_disk(void);
void print_to_closed_pipe(void);

#endif
