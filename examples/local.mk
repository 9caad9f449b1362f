EXAMPLES = game hello joystick music noises paint raster sine

# Only sources: someone may have built an example where it stands.
example_files = $(wildcard $(addprefix $(srcdir)/examples/$(1)/,Makefile *.asm *.inc))
examplesdir = $(docdir)/examples

install-examples:
	$(foreach name,$(EXAMPLES),$(MKDIR_P) "$(DESTDIR)$(examplesdir)/$(name)" && \
		$(INSTALL_DATA) $(call example_files,$(name)) "$(DESTDIR)$(examplesdir)/$(name)" &&) :

uninstall-examples:
	$(foreach name,$(EXAMPLES),$(foreach file,$(notdir $(call example_files,$(name))), \
		rm -f "$(DESTDIR)$(examplesdir)/$(name)/$(file)" &&)) :

install-data-local: install-examples
uninstall-local: uninstall-examples

# Remakes the pictures of the README and the manual.
screenshots: all
	PATH="$(abs_builddir)/bin:$$PATH" $(SHELL) $(srcdir)/examples/screenshots $(srcdir)/docs/images

.PHONY: install-examples uninstall-examples screenshots
