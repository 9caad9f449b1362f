PROGRAM_NAMES = as6809 ld6809 k7tool mo5emu

nodist_man1_MANS = man/as6809.1 man/ld6809.1 man/k7tool.1 man/mo5emu.1
CLEANFILES += $(nodist_man1_MANS) mo5kit_*.deb
EXTRA_DIST += packaging/completion.bash packaging/make-deb packaging/man-page.awk

man/%.1: bin/%$(EXEEXT) packaging/man-page.awk
	@$(MKDIR_P) man
	$(AM_V_GEN)bin/$*$(EXEEXT) --help >$@.help && $(AWK) -v program=$* -v version=$(VERSION) \
		-v docdir='$(docdir)' -f $(srcdir)/packaging/man-page.awk $@.help >$@.tmp && \
		rm $@.help && mv $@.tmp $@

completiondir = $(datadir)/bash-completion/completions

# The manual keeps its folders, so that the links between its pages still work.
install-data-hook:
	$(MKDIR_P) '$(DESTDIR)$(completiondir)'
	for program in $(PROGRAM_NAMES); do \
		$(INSTALL_DATA) $(srcdir)/packaging/completion.bash \
			'$(DESTDIR)$(completiondir)'/$$program || exit; \
	done
	for file in README.md README.fr.md $$(cd $(srcdir) && find docs -type f); do \
		$(MKDIR_P) '$(DESTDIR)$(docdir)'/$$(dirname $$file) && \
		$(INSTALL_DATA) $(srcdir)/$$file '$(DESTDIR)$(docdir)'/$$file || exit; \
	done

uninstall-hook:
	for program in $(PROGRAM_NAMES); do rm -f '$(DESTDIR)$(completiondir)'/$$program; done
	rm -rf '$(DESTDIR)$(docdir)/docs' '$(DESTDIR)$(docdir)'/README.md '$(DESTDIR)$(docdir)'/README.fr.md

# Whole folders are distributed, so take out what a build or a test run left in them.
EXTRA_DIST += .ci .clang-format .clang-tidy bootstrap build-aux/lint README.fr.md docs examples tests
dist-hook:
	chmod -R u+w '$(distdir)'
	cd '$(distdir)' && rm -f $(check_PROGRAMS) $(check_LIBRARIES) && \
		find tests examples \( -name .deps -o -name .dirstamp -o -name __pycache__ \
			-o -name node_modules \) -prune -exec rm -rf {} + && \
		find tests -name '*.c' | sed 's/c$$/o/' | xargs rm -f

deb: all
	MAKE='$(MAKE)' $(srcdir)/packaging/make-deb $(VERSION)
.PHONY: deb
