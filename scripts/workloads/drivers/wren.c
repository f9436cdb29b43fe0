// Compiles and runs a Wren script with calls, objects, lists, maps and strings.

#include "wren.h"
#include <stdio.h>

static const char script[] =
    "class Tree {\n"
    "  construct new(depth) {\n"
    "    _parts = depth > 0 ? [Tree.new(depth - 1), Tree.new(depth - 1)] : []\n"
    "  }\n"
    "  size { _parts.reduce(1) {|sum, part| sum + part.size } }\n"
    "  static fib(n) { n < 2 ? n : fib(n - 1) + fib(n - 2) }\n"
    "}\n"
    "System.print(Tree.new(13).size + Tree.fib(24))\n"
    "var counts = {}\n"
    "var list = []\n"
    "for (i in 0...30000) {\n"
    "  var key = i * 7919 % 1009\n"
    "  counts[key] = (counts[key] || 0) + 1\n"
    "  if (i % 10 == 0) list.add(i * 104729 % 10007)\n"
    "}\n"
    "System.print(list.sort().join(\",\").split(\"1\").count + counts.count)\n";

static void write(WrenVM *vm, const char *text) { fputs(text, stdout); }

int main(void) {
  WrenConfiguration configuration;
  wrenInitConfiguration(&configuration);
  configuration.writeFn = write;
  return wrenInterpret(wrenNewVM(&configuration), "main", script) != WREN_RESULT_SUCCESS;
}
