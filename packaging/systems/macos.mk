# The libraries on macOS. The Makefile at the project's root includes this, and says what it sets.

CARGO_STATIC := libvmo.a
STATIC := libvmo.a
SHARED := libvmo.$(VERSION).dylib
COMPATIBLE := libvmo.$(ABI).dylib
# A name under @rpath lets the prefix be moved. The program must then say where the library is.
SONAME := @rpath/$(COMPATIBLE)
LINK_FLAGS := -Wl,-rpath,$${libdir} -lvmo
SYSTEM_LIBS := -lm
LIBRARY_FILES = \
    $(foreach name,$(STATIC) $(SHARED) $(COMPATIBLE) libvmo.dylib,$(call staged,$(LIBDIR)/$(name)))

$(OUT)/$(STATIC): $(BUILT)/$(CARGO_STATIC)
	mkdir -p $(OUT)
	cp $< $@

# Cargo's own dylib has its path in the build folder for a name, so this one is linked afresh.
# The exports are the roots of the link. Mach-O puts an underscore before each name.
$(OUT)/$(SHARED): $(OUT)/$(STATIC) packaging/symbols.txt
	sed 's/^/_/' packaging/symbols.txt > $(OUT)/exports
	$(CC) -dynamiclib -install_name $(SONAME) -current_version $(VERSION) \
	    -Wl,-exported_symbols_list,$(OUT)/exports,-dead_strip $(LDFLAGS) $< \
	    $(SYSTEM_LIBS) -o $@
	ln -sf $(SHARED) $(OUT)/$(COMPATIBLE)
	ln -sf $(COMPATIBLE) $(OUT)/libvmo.dylib

install-libraries:
	install -d $(call staged,$(LIBDIR))
	install -m 644 $(OUT)/$(STATIC) $(call staged,$(LIBDIR))
	install -m 755 $(OUT)/$(SHARED) $(call staged,$(LIBDIR))
	ln -sf $(SHARED) $(call staged,$(LIBDIR)/$(COMPATIBLE))
	ln -sf $(COMPATIBLE) $(call staged,$(LIBDIR)/libvmo.dylib)
