// Fills a memory table, writes it out as a sorted table, and reads that back. A whole database
// would start threads, and run differently each time.

#include "db/memtable.h"
#include "leveldb/cache.h"
#include "leveldb/env.h"
#include "leveldb/table.h"
#include "leveldb/table_builder.h"
#include "sample.h"
#include <memory>

using namespace leveldb;

struct File final : WritableFile, RandomAccessFile {
  std::string bytes;

  Status Append(const Slice &data) override { return bytes.append(data.data(), data.size()), Status(); }
  Status Close() override { return {}; }
  Status Flush() override { return {}; }
  Status Sync() override { return {}; }
  Status Read(uint64_t offset, size_t size, Slice *result, char *scratch) const override {
    *result = Slice(scratch, bytes.copy(scratch, size, offset));
    return {};
  }
};

int main() {
  InternalKeyComparator order(BytewiseComparator());
  auto *memory = new MemTable(order);
  const char *words = sample(100000);
  uint64_t state = 1, seen = 0;
  for (int sequence = 1; sequence <= 30000; sequence++)
    memory->Add(sequence, kTypeValue, Slice(words + roll(&state, 90000), 12), Slice(words + sequence, 20));
  Options options;
  options.comparator = &order;
  options.block_cache = NewLRUCache(400000);
  File file;
  TableBuilder builder(options, &file);
  std::unique_ptr<Iterator> cursor(memory->NewIterator());
  for (cursor->SeekToFirst(); cursor->Valid(); cursor->Next())
    builder.Add(cursor->key(), cursor->value());
  Table *table;
  if (!builder.Finish().ok() || !Table::Open(options, &file, file.bytes.size(), &table).ok())
    return 1;
  cursor.reset(table->NewIterator(ReadOptions()));
  for (int step = 0; step < 20000; step++) {
    cursor->Seek(LookupKey(Slice(words + roll(&state, 90000), 12), 1 << 20).internal_key());
    for (int left = 3; left-- && cursor->Valid(); cursor->Prev())
      seen = seen * 31 + cursor->value()[0];
  }
  report(int(seen % 1000), file.bytes.data(), file.bytes.size());
}
