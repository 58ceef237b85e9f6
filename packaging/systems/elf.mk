# The libraries on Linux. The Makefile at the project's root includes this, and says what it sets.

OBJCOPY ?= objcopy
NM ?= nm
LDCONFIG ?= ldconfig

CARGO_STATIC := libvmo.a
STATIC := libvmo.a
SONAME := libvmo.so.$(ABI)
SHARED := libvmo.so.$(VERSION)
LIBRARY_FILES = $(foreach name,$(STATIC) $(SHARED) $(SONAME) libvmo.so,$(call staged,$(LIBDIR)/$(name)))
# build.rs says why the code must outlive dlclose. That holds for a plugin that has it built in, too.
SYSTEM_LIBS := -lpthread -ldl -lm -Wl,-z,nodelete
# Once a program has threads, libgfortran calls these through weak references, which a fully static
# link leaves null unless some object asks for them.
FORTRAN_PTHREADS := $(addprefix pthread_,mutex_init mutex_destroy mutex_lock mutex_trylock \
    mutex_unlock cond_init cond_destroy cond_wait cond_broadcast rwlock_init rwlock_destroy \
    rwlock_rdlock rwlock_wrlock rwlock_trywrlock rwlock_unlock key_delete getspecific self)

# One object that holds only the code that the C calls reach, and shows only their names, so that
# it cannot clash with its host or with another library written in Rust. The imports of the code that
# was dropped go too, or a static link would warn of getaddrinfo and its like. The names of
# Rust's functions stay, for profilers.
$(OUT)/vmo.o: $(BUILT)/libvmo.a
	mkdir -p $(OUT)
	$(NM) --dynamic --defined-only $(BUILT)/libvmo.so | sed -n 's/.* T vmo_/vmo_/p' > $(OUT)/exports
	printf '%s\n' $(FORTRAN_PTHREADS) | cat $(OUT)/exports - | sed 's/^/--undefined=/' > $(OUT)/roots
	$(LD) -r --gc-sections --force-group-allocation --strip-debug @$(OUT)/roots $< -o $@
	$(OBJCOPY) --keep-global-symbols=$(OUT)/exports --remove-section='.llvm*' --strip-unneeded \
	    --wildcard $(patsubst %,--keep-symbol='%*',_ZN _R pthread_) $@

$(OUT)/libvmo.a: $(OUT)/vmo.o
	$(AR) rcs $@ $<

$(OUT)/$(SHARED): $(OUT)/vmo.o
	$(CC) -shared -Wl,-soname,$(SONAME),-z,relro,-z,now,--gc-sections $(LDFLAGS) $< \
	    $(SYSTEM_LIBS) -o $@
	ln -sf $(SHARED) $(OUT)/$(SONAME)
	ln -sf $(SONAME) $(OUT)/libvmo.so

install-libraries:
	install -d $(call staged,$(LIBDIR))
	install -m 644 $(OUT)/$(STATIC) $(call staged,$(LIBDIR))
	install -m 755 $(OUT)/$(SHARED) $(call staged,$(LIBDIR))
	ln -sf $(SHARED) $(call staged,$(LIBDIR)/$(SONAME))
	ln -sf $(SONAME) $(call staged,$(LIBDIR)/libvmo.so)
