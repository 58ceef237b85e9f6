# The libraries on Windows, for a make that has a POSIX shell, such as MSYS2's. The Makefile at the
# project's root includes this, and says what it sets.
#
# Cargo's files are installed under cargo's names, since the import library holds that of the DLL.
# The DLL goes beside the program, where PATH finds it.

EXE := .exe
SHARED := vmo.dll
SONAME := $(SHARED)
SHARED_DIR = $(BINDIR)
# What `rustc --print native-static-libs` lists for Rust's standard library.
WINDOWS_LIBS := kernel32 ntdll userenv ws2_32 dbghelp

ifneq ($(findstring msvc,$(MACHINE)),)
STATIC := vmo.lib
IMPORT_LIBRARY := vmo.dll.lib
# With --msvc-syntax, pkg-config appends .lib to this.
LINK_FLAGS := -lvmo.dll
SYSTEM_LIBS := $(addsuffix .lib,$(WINDOWS_LIBS))
else
STATIC := libvmo.a
IMPORT_LIBRARY := libvmo.dll.a
SYSTEM_LIBS := $(addprefix -l,$(WINDOWS_LIBS))
endif

CARGO_STATIC := $(STATIC)
LIBRARY_FILES = $(call staged,$(SHARED_DIR)/$(SHARED)) \
    $(foreach name,$(STATIC) $(IMPORT_LIBRARY),$(call staged,$(LIBDIR)/$(name)))

all: $(OUT)/$(IMPORT_LIBRARY)

$(addprefix $(OUT)/,$(STATIC) $(SHARED) $(IMPORT_LIBRARY)): $(BUILT)/$(CARGO_STATIC)
	mkdir -p $(OUT)
	cp $(BUILT)/$(@F) $@

install-libraries:
	install -d $(call staged,$(LIBDIR)) $(call staged,$(SHARED_DIR))
	install -m 644 $(addprefix $(OUT)/,$(STATIC) $(IMPORT_LIBRARY)) $(call staged,$(LIBDIR))
	install -m 755 $(OUT)/$(SHARED) $(call staged,$(SHARED_DIR))
