# make PLUGIN=/path/to/libherbrand_gvn.so
CC = clang
CFLAGS += -O2 -fpass-plugin=$(PLUGIN) -fplugin=$(PLUGIN) -mllvm -gvn-herbrand-model=full
OBJECTS = main.o left.o right.o

program: $(OBJECTS)
	$(CC) $(LDFLAGS) $^ -o $@

$(OBJECTS): $(PLUGIN)
