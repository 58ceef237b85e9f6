# The drop-ins for METIS. The Makefile at the project's root includes this.

METIS_REAL ?= float
DROP_INS := libvmo_metis.so libvmo_metis_i64.so

.PHONY: install-metis uninstall-metis bench-metis
all: $(addprefix $(OUT)/,$(DROP_INS))
install: install-metis
uninstall: uninstall-metis

$(OUT)/libvmo_metis_i64.so: INDEX_WIDTH := -DVMO_METIS_I64
$(addprefix $(OUT)/,$(DROP_INS)): $(wildcard adapters/metis/*) include/vmo.h $(OUT)/$(SHARED)
	$(CC) -std=c11 -Wall -Wextra $(CFLAGS) -fPIC -fvisibility=hidden -shared -Iinclude \
	    $(INDEX_WIDTH) -DVMO_METIS_REAL=$(METIS_REAL) $(filter %.c,$^) \
	    -Wl,-soname,$(@F),-rpath,'$$ORIGIN' $(LDFLAGS) $(OUT)/$(SHARED) -ldl -o $@

install-metis: all absolute-prefix
	install -d $(call staged,$(LIBDIR))
	install -m 755 $(addprefix $(OUT)/,$(DROP_INS)) $(call staged,$(LIBDIR))

uninstall-metis:
	rm -f $(foreach name,$(DROP_INS),$(call staged,$(LIBDIR)/$(name)))

bench-metis: all
	$(CC) -std=c11 -Wall -Wextra -Werror $(CFLAGS) -Iinclude -Iexamples/c \
	    benches/cholmod/drop_in.c $(OUT)/libvmo.a $(SYSTEM_LIBS) -o $(OUT)/bench-metis
	@echo '| matrix | NodeND | NodeNDP | ComputeVertexSeparator | PartGraphKway | PartGraphRecursive |'
	@echo '|---|---|---|---|---|---|'
	@for file in $(MATRICES); do name=$${file##*/}; gzip -dcf "$$file" | \
	    VMO_NUM_THREADS=1 $(OUT)/bench-metis $(OUT)/libvmo_metis.so "$${name%%.mtx*}" || exit; done
