/* The folder and the memory that one test works in. */
#ifndef GXS_TESTS_SANDBOX_H
#define GXS_TESTS_SANDBOX_H

void sandbox_enter(void);
void sandbox_leave(void);

#endif
