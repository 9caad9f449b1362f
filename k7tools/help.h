/* The text of k7tool --help, from which its manual page is made. */
#ifndef MO5KIT_K7TOOLS_HELP_H
#define MO5KIT_K7TOOLS_HELP_H

void help_print(void);

#endif
