// Runs the SQL on standard input against a database in memory, and prints the rows.

#include "sqlite3.h"
#include <stdio.h>

static int print_row(void *context, int count, char **cells, char **names) {
  for (int column = 0; column < count; column++)
    printf("%s%c", cells[column] ? cells[column] : "NULL", column + 1 < count ? '|' : '\n');
  return 0;
}

int main(void) {
  char *script = NULL;
  size_t capacity = 0;
  sqlite3 *database;
  if (getdelim(&script, &capacity, 0, stdin) < 0 || sqlite3_open(":memory:", &database))
    return 1;
  if (sqlite3_exec(database, script, print_row, NULL, NULL)) {
    fprintf(stderr, "%s\n", sqlite3_errmsg(database));
    return 1;
  }
  return sqlite3_close(database);
}
