/*
 * Where things are in an MO5 with its monitor and BASIC 1.0, after a cold start. The free firmware
 * keeps to the same places. An END is the address just past its area.
 */
#ifndef MO5KIT_COMMON_MO5_ADDRESSES_H
#define MO5KIT_COMMON_MO5_ADDRESSES_H

enum {
    SCREEN_END = 0x1F40, /* of the bytes that are shown */

    RAM_START = 0x2000,             /* and of the monitor's page */
    MONITOR_VARIABLES_END = 0x2081, /* the stack at reset is above them */
    MONITOR_WARM_MARK = 0x20FE,
    MONITOR_PAGE_END = 0x2100,
    BASIC_EXEC_ADDRESS = 0x223F, /* holds what a plain EXEC calls */
    BASIC_CODE_END = 0x2290,     /* BASIC runs no code of its own in RAM from here up */
    USER_RAM_START = 0x25A4,     /* past BASIC's variables: where its program starts */
    BASIC_STACK_MARGIN = 0x9E00, /* a program that reaches this needs a CLEAR */
    BASIC_STACK_START = 0x9E7C,
    BASIC_STACK_END = 0x9ED3,
    RAM_END = 0xA000,

    IO_START = 0xA7C0,
    IO_END = 0xA800,

    CARTRIDGE_START = 0xB000,
    CARTRIDGE_BANK_SWITCH = 0xBFFC, /* four addresses that choose a bank */
    BASIC_ROM_START = 0xC000,       /* where no cartridge hides it */
    CARTRIDGE_VECTOR = 0xEFFE,      /* a reset ends by jumping through it */
    CARTRIDGE_END = 0xF000,

    MONITOR_START = 0xF000,
    MONITOR_FONT = 0xFC9E,
};

#endif
