/* Handing the process over to another program. */
#include "platform/posix/posix.h"

#include "gxscope/file.h"
#include "gxscope/program.h"

#include <stdlib.h>
#include <unistd.h>

void gxs_program_hand_over(char *const *words, gxs_error *error) {
    char *own_path = realpath("/proc/self/exe", NULL);
    gxs_buffer folder = {0};
    gxs_buffer beside = {0};
    if (own_path) {
        gxs_path_folder(&folder, own_path);
        gxs_path_join(&beside, gxs_buffer_text(&folder), words[0]);
    }
    bool is_beside = gxs_file_stat(gxs_buffer_text(&beside)).kind == GXS_PATH_IS_FILE;
    const char *path = is_beside ? gxs_buffer_text(&beside) : words[0];
    execvp(path, words);
    (void)GXS_FAIL_ERRNO(error, path, "start it");
    gxs_buffer_free(&beside);
    gxs_buffer_free(&folder);
    free(own_path);
}
