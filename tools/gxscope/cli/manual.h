/* The tables of the subcommands, printed on standard output in the forms that other programs read. */
#ifndef GXSCOPE_MANUAL_H
#define GXSCOPE_MANUAL_H

void cli_print_man_page(void);
void cli_print_bash_completion(void);
void cli_print_zsh_completion(void);
void cli_print_fish_completion(void);

#endif
