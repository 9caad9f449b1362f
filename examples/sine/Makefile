# make         the tape, sine.k7
# make run     runs it in the emulator; pass options in EMUFLAGS
# make debug   runs it in the debugger
# make wav     the tape as sound, for a real MO5

NAME = sine
OBJECTS = sine.o

$(NAME).k7: $(NAME).elf
	k7tool create -o $@ $<

$(NAME).wav: $(NAME).k7
	k7tool convert $< $@

$(NAME).elf: $(OBJECTS)
	ld6809 -e start -o $@ $(OBJECTS)

%.o: %.asm
	as6809 -c -g -o $@ $<

run: $(NAME).k7
	mo5emu $(EMUFLAGS) $<

debug: $(NAME).elf
	mo5emu $(EMUFLAGS) --debug $<

wav: $(NAME).wav

clean:
	rm -f $(OBJECTS) $(NAME).elf $(NAME).k7 $(NAME).wav

.PHONY: run debug wav clean
