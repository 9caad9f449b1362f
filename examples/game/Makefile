# make         the tape (game.k7), its sound (game.wav) and the cartridge (game.m5)
# make run     runs the tape in the emulator; pass options in EMUFLAGS
# make debug   runs the game in the debugger
# make wav     the tape as sound, for a real MO5
# make html    one web page that plays the game

OBJECTS = main.o title.o panel.o field.o bat.o balls.o capsule.o aliens.o \
	video.o input.o sound.o art.o levels.o

all: game.k7 game.wav game.m5

game.k7: game.elf
	k7tool create --name RICOCHET -o $@ $<

game.wav: game.k7
	k7tool convert $< $@

game.html: game.k7
	mo5emu --export-html $@ --title Ricochet $<

# The same objects make both: nothing in them writes to its own code or data.
game.elf: $(OBJECTS)
	ld6809 -e start -o $@ $(OBJECTS)

game.m5: $(OBJECTS)
	ld6809 -e start -f cartridge -o $@ $(OBJECTS)

%.o: %.asm game.inc
	as6809 -c -g -o $@ $<

run: game.k7
	mo5emu $(EMUFLAGS) $<

debug: game.elf
	mo5emu $(EMUFLAGS) --debug $<

wav: game.wav
html: game.html

clean:
	rm -f $(OBJECTS) game.elf game.k7 game.wav game.m5 game.html

.PHONY: all run debug wav html clean
