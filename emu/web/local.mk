noinst_LIBRARIES += emu/web/libweb.a
emu_web_libweb_a_SOURCES = emu/web/export.c emu/web/export.h

# Put it before $(COMMON_LIBS). zlib comes with libpng's flags.
WEB_LIBS = emu/web/libweb.a $(PNG_LIBS)

# In the order in which the page holds them.
WEB_JAVASCRIPT = \
	emu/web/machine.js \
	emu/web/speaker.js \
	emu/web/joysticks.js \
	emu/web/keyboard.js \
	emu/web/page.js

EXTRA_DIST += $(WEB_JAVASCRIPT) emu/web/page.html emu/web/page.css emu/web/jsconfig.json \
	emu/web/player.c emu/web/player.h

if HAVE_WASM
nodist_emu_web_libweb_a_SOURCES = \
	emu/web/embedded_core.c \
	emu/web/embedded_licence.c \
	emu/web/embedded_script.c \
	emu/web/embedded_style.c \
	emu/web/embedded_template.c

WASM_INPUTS = emu/web/player.c common/buffer.c common/memory.c $(TAPE_PORTABLE_SOURCES) \
	$(emu_core_libcore_a_SOURCES)
WASM_OBJECTS = $(patsubst %.c,emu/web/wasm/%.o,$(filter %.c,$(WASM_INPUTS)))
WASM_FLAGS = -O2 -mbulk-memory

CLEANFILES += $(nodist_emu_web_libweb_a_SOURCES) $(WASM_OBJECTS) emu/web/core.wasm emu/web/script.js

emu/web/wasm/%.o: %.c emu/web/player.h $(filter %.h,$(common_libcommon_a_SOURCES) \
		$(emu_core_libcore_a_SOURCES) $(k7tools_libtape_a_SOURCES))
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(WASM_CC) $(AM_CFLAGS) $(WASM_FLAGS) -fvisibility=hidden -I$(srcdir) -c -o $@ $<

emu/web/core.wasm: $(WASM_OBJECTS)
	$(AM_V_GEN)$(WASM_CC) -mexec-model=reactor -o $@ $(WASM_OBJECTS) \
		-Wl,--strip-all,--export-dynamic,--export=malloc,--export=free,-z,stack-size=524288

emu/web/script.js: $(WEB_JAVASCRIPT)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)cat $^ >$@

emu/web/embedded_core.c: emu/web/core.wasm
	$(AM_V_GEN)$(EMBED) web_core $< $@
emu/web/embedded_licence.c: LICENSE
	$(AM_V_GEN)$(EMBED) web_licence $< $@
emu/web/embedded_script.c: emu/web/script.js
	$(AM_V_GEN)$(EMBED) web_script $< $@
emu/web/embedded_style.c: emu/web/page.css
	$(AM_V_GEN)$(EMBED) web_style $< $@
emu/web/embedded_template.c: emu/web/page.html
	$(AM_V_GEN)$(EMBED) web_template $< $@
endif
