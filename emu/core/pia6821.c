#include "emu/core/pia6821.h"

enum {
    FLAGS = PIA_C1_FLAG | PIA_C2_FLAG,
    C2_MODE = PIA_C2_OUTPUT | PIA_C2_MANUAL | PIA_C2_HIGH,
    C2_HANDSHAKE = PIA_C2_OUTPUT,           /* low from the access until C1 answers */
    C2_PULSE = PIA_C2_OUTPUT | PIA_C2_HIGH, /* low for a cycle */
};

void pia_reset(Pia6821 *pia)
{
    for (int name = PIA_A; name <= PIA_B; name++) {
        PiaSide *side = &pia->sides[name];
        side->output = side->direction = side->control = 0;
        side->c2_out = true;
    }
}

void pia_end_strobe(PiaSide *side)
{
    if ((side->control & C2_MODE) == C2_PULSE)
        side->c2_out = true;
}

void pia_write_control(PiaSide *side, uint8_t value)
{
    unsigned mode = value & C2_MODE;
    if (mode != (side->control & C2_MODE))
        side->c2_out = mode != (PIA_C2_OUTPUT | PIA_C2_MANUAL);
    unsigned kept_flags = value & PIA_C2_OUTPUT ? PIA_C1_FLAG : FLAGS;
    side->control = (uint8_t)((side->control & kept_flags) | (value & ~(unsigned)FLAGS));
}

void pia_set_c1(PiaSide *side, bool level)
{
    if (level != side->c1 && level == !!(side->control & PIA_C1_RISING)) {
        side->control |= PIA_C1_FLAG;
        if ((side->control & C2_MODE) == C2_HANDSHAKE)
            side->c2_out = true;
    }
    side->c1 = level;
}

void pia_set_c2(PiaSide *side, bool level)
{
    if (level != side->c2_in && level == !!(side->control & PIA_C2_RISING) &&
        !(side->control & PIA_C2_OUTPUT))
        side->control |= PIA_C2_FLAG;
    side->c2_in = level;
}

bool pia_interrupt(const PiaSide *side)
{
    unsigned control = side->control;
    return ((control & PIA_C1_FLAG) && (control & PIA_C1_INTERRUPT)) ||
           ((control & PIA_C2_FLAG) && (control & PIA_C2_INTERRUPT));
}
