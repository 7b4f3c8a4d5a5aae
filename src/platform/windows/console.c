/* The standard streams of a program, and Ctrl+C. Unfinished outputs remove themselves: see output.c. */
#include "platform/windows/win32.h"

#include "gxscope/system.h"

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

static const char *interrupt_message = "";
static UINT first_code_page; /* the console outlives the program */

bool gxs_is_terminal(FILE *stream) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode); /* _isatty takes NUL for one too */
}

static void restore_console(void) {
    fflush(stdout);
    SetConsoleOutputCP(first_code_page);
}

static BOOL WINAPI on_interrupt(DWORD event) {
    (void)event;
    DWORD written;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), interrupt_message, (DWORD)strlen(interrupt_message), &written, NULL);
    SetConsoleOutputCP(first_code_page);
    return FALSE; /* on to the handler that ends the process */
}

/* A console needs to be told of escape sequences. Anything else gets the bytes that it would on any system. */
static void prepare_stream(FILE *stream) {
    HANDLE handle = (HANDLE)_get_osfhandle(_fileno(stream));
    DWORD mode;
    if (GetConsoleMode(handle, &mode)) {
        SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    } else {
        _setmode(_fileno(stream), _O_BINARY);
    }
}

void gxs_guard_outputs(const char *message) {
    interrupt_message = message;
    prepare_stream(stdout);
    prepare_stream(stderr);
    first_code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    atexit(restore_console);
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}
