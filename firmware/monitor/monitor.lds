# The monitor's 4 KB. Programs and Thomson's BASIC rely on each "load" address;
# the sections between them can go in any gap that has room.

section reset load F000
section calls
section interrupts
section delay
section screen
section putc
section joysticks
section disk

section accents load F2B5
section keyboard
section tape

section basic_negate load F4FC
section basic_octaves load F506
section cursor
section window
section characters
section sequences
section graphics
section gets
section lightpen
section sound
section printer

section font load FC9E
section basic_tune_screen load FFC6
section basic_start_screen load FFD4
section basic_string load FFD8
section basic_relay load FFE1
section vectors load FFF0

entry reset
