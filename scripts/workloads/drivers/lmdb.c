// Inserts, finds, deletes and scans keys in a B-tree.

#include "lmdb.h"
#include "sample.h"
#include <unistd.h>

int main(void) {
  char path[] = "/tmp/lmdb-XXXXXX";
  MDB_env *env;
  if (close(mkstemp(path)) || mdb_env_create(&env) || mdb_env_set_mapsize(env, 64 << 20) ||
      mdb_env_open(env, path, MDB_NOSUBDIR | MDB_NOSYNC | MDB_NOLOCK, 0600) || unlink(path))
    return 1;
  uint64_t state = 1, seen = 0;
  for (int round = 0; round < 20; round++) {
    MDB_txn *txn;
    MDB_dbi table;
    MDB_cursor *cursor;
    MDB_val key, value;
    if (mdb_txn_begin(env, NULL, 0, &txn) || mdb_dbi_open(txn, NULL, 0, &table))
      return 1;
    for (int step = 0; step < 5000; step++) {
      uint64_t number[4] = {roll(&state, 40000)};
      key = (MDB_val){8, number}, value = (MDB_val){8 + roll(&state, 24), number};
      uint32_t kind = roll(&state, 4);
      seen += kind < 2    ? !mdb_put(txn, table, &key, &value, 0)
              : kind == 2 ? !mdb_get(txn, table, &key, &value)
                          : !mdb_del(txn, table, &key, NULL);
    }
    mdb_cursor_open(txn, table, &cursor);
    while (!mdb_cursor_get(cursor, &key, &value, MDB_NEXT))
      seen = seen * 3 + value.mv_size;
    if (mdb_txn_commit(txn))
      return 1;
  }
  printf("%llx\n", (unsigned long long)seen);
}
