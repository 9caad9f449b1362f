/* Puts into words the opcodes at which the core stops. The caller frees each text. */
#ifndef MO5KIT_EMU_HOST_FAULTS_H
#define MO5KIT_EMU_HOST_FAULTS_H

#include "emu/host/media.h"

/* After MO5_STOP_TRAP or MO5_STOP_LOCKED. */
char *describe_trap(const Mo5 *machine, const Media *media);
char *describe_lock_up(const Mo5 *machine);

#endif
