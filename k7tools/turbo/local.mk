noinst_LIBRARIES += k7tools/libturbo.a
k7tools_libturbo_a_SOURCES = \
	k7tools/turbo/flat.c k7tools/turbo/flat.h \
	k7tools/turbo/format.h \
	k7tools/turbo/pack.c k7tools/turbo/pack.h \
	k7tools/turbo/parse.c k7tools/turbo/parse.h \
	k7tools/turbo/prefix_code.c k7tools/turbo/prefix_code.h \
	k7tools/turbo/slow_down.c k7tools/turbo/slow_down.h \
	k7tools/turbo/stub.c k7tools/turbo/stub.h \
	k7tools/turbo/turbo.c k7tools/turbo/turbo.h \
	k7tools/turbo/unpack.c k7tools/turbo/unpack.h
nodist_k7tools_libturbo_a_SOURCES = k7tools/turbo/stub_elf.c
EXTRA_DIST += k7tools/turbo/stub.asm
CLEANFILES += k7tools/turbo/stub.elf k7tools/turbo/stub_elf.c

k7tools/turbo/stub.elf: k7tools/turbo/stub.asm $(AS6809)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(AS6809) -Werror -f elf -o $@ $(srcdir)/k7tools/turbo/stub.asm

k7tools/turbo/stub_elf.c: k7tools/turbo/stub.elf
	$(AM_V_GEN)$(EMBED) turbo_stub_elf k7tools/turbo/stub.elf $@
