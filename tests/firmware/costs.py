"""A job of each kind, with the cycles that Thomson's monitor takes for it."""
from tests.firmware.machine import mo5

ESC, US = mo5.CHAR_ESC, mo5.CHAR_US
MIDDLE = [US, 0x40 + 12, 0x40 + 11]
BOTTOM = [US, 0x40 + 24, 0x40 + 1]


def put(*codes):
    """The last byte is the one that counts."""
    return lambda machine: machine.put(*MIDDLE, *codes)


def call(code, codes=(), keys=(), variables=None, **registers):
    def job(machine):
        machine.put(*MIDDLE, *codes)
        machine.hold_keys(*keys)
        for name, value in (variables or {}).items():
            machine.set_byte(mo5[name], value)
        machine.call(code, **registers)
    return job


def getl(machine):
    machine.point_pen(160, 100)
    machine.call(mo5.GETL)
    machine.call(mo5.GETL)


def print_byte(machine):
    call(mo5.PRCO, variables=OPEN)(machine)
    call(mo5.PRCO, variables={"PR.OPC": mo5.PRCO_WRITE})(machine)


MUTE = dict(STATUS=mo5.STATUS_MUTE)
OPEN = {"PR.OPC": mo5.PRCO_OPEN}

# Name: (job, least, most). The two figures differ where the original's are known as a range.
JOBS = {name: (job, cycles[0], cycles[-1]) for name, (job, *cycles) in {
    "FRM0": (call(mo5.FRM0), 180),
    "FRM1": (call(mo5.FRM1), 185),
    "character": (put(b"A"), 985),
    "tall character": (put(ESC, mo5.ESC_TALL, b"A"), 1390),
    "wide character": (put(ESC, mo5.ESC_WIDE, b"A"), 2370),
    "big character": (put(ESC, mo5.ESC_BIG, b"A"), 2860),
    "BS": (put(mo5.CHAR_BS), 250, 490),
    "LF": (put(mo5.CHAR_LF), 250, 490),
    "ESC": (put(ESC), 250, 490),
    "ink": (put(ESC, mo5.ESC_INK), 250, 490),
    "first byte after US": (put(US, 0x41), 250, 490),
    "second byte after US": (put(), 250, 490),
    "FF": (put(mo5.CHAR_FF), 48_900),
    "CAN over 30 columns": (put(mo5.CHAR_CAN), 30_000),
    "scroll up": (put(*BOTTOM, mo5.CHAR_LF), 92_000),
    "scroll down": (put(mo5.CHAR_RS, mo5.CHAR_VT), 92_000),
    "smooth scroll up": (put(ESC, mo5.ESC_SMOOTH, *BOTTOM, mo5.CHAR_LF), 738_000),
    "smooth scroll down": (put(ESC, mo5.ESC_SMOOTH, mo5.CHAR_RS, mo5.CHAR_VT), 738_000),
    "paper of the screen": (put(ESC, mo5.ESC_WINDOW, mo5.ESC_PAPER), 153_000),
    "swap of the screen": (put(ESC, mo5.ESC_WINDOW, mo5.ESC_SWAP), 617_000),
    "PLOT, first bit": (call(mo5.PLOT, X=160, Y=100), 460),
    "PLOT, last bit, paper": (call(mo5.PLOT, variables=dict(FORME=-1), X=167, Y=100), 460),
    "GETP, first bit": (call(mo5.GETP, X=160, Y=100), 330),
    "GETP, last bit": (call(mo5.GETP, X=167, Y=100), 330),
    "CHPL": (call(mo5.CHPL, variables=dict(CHDRAW=0x41), X=10, Y=10), 2100),
    "DRAW, 319 pixels": (call(mo5.DRAW, X=319, Y=199), 400 * 319),
    "DRAW, 199 pixels upright": (call(mo5.DRAW, X=0, Y=199), 400 * 199),
    "DRAW, level, 1 byte": (call(mo5.DRAW, X=5, Y=0), 600, 600 + 195),
    "DRAW, level, 40 bytes": (call(mo5.DRAW, X=319, Y=0), 600 + 195 * 40),
    "GETS, space": (call(mo5.GETS, A=12, X=11), 800),
    "GETS, accented letter": (call(mo5.GETS, [mo5.CHAR_SS2, b"Hu"], A=12, X=11), 800, 11_000),
    "GETS, unknown": (call(mo5.GETS, [ESC, mo5.ESC_BIG, b"A"], A=12, X=11), 11_000),
    "BIIP": (call(mo5.BIIP), 11_300),
    "BIIP, muted": (call(mo5.BIIP, variables=MUTE), 170),
    "KTST, no key": (call(mo5.KTST), 1580),
    "GETC, no key": (call(mo5.GETC), 8400),
    "GETC, a key": (call(mo5.GETC, keys=[mo5.KEY_A], variables=MUTE), 6500),
    "GETC, a key and its click": (call(mo5.GETC, keys=[mo5.KEY_A]), 17_600),
    "JOYS": (call(mo5.JOYS, A=0), 200),
    "LPIN": (call(mo5.LPIN), 10_200),
    "GETL": (getl, 40_000),
    "PRCO, open": (call(mo5.PRCO, variables=OPEN), 190, 250),
    "PRCO, write": (print_byte, 190, 250),
    "reset": (call(mo5.MENU), 1640 + 100),  # with the SWI that leads there
}.items()}
