// Parses a catalogue with namespaces, attributes and entities.

#include "expat.h"
#include "sample.h"

enum { SIZE = 400000 };

static uint64_t seen;

static void element(void *context, const char *name, const char **attributes) {
  for (seen += *name; *attributes; attributes++)
    seen = seen * 31 + **attributes;
}

static void text(void *context, const char *start, int length) { seen = seen * 7 + length; }

int main(void) {
  char *words = sample(SIZE), *xml = malloc(4 * SIZE), *end = xml;
  end += sprintf(end, "<!DOCTYPE c [<!ENTITY e 'entity'>]><c xmlns='u' xmlns:n='v'>");
  for (int at = 0; at + 80 < SIZE; at += 80)
    end += sprintf(end, "<n:i%d id='%d' n:k=\"%.10s\">%.70s&e;&#65;<b/><!-- c --></n:i%d>\n",
                   at % 23, at, words + at, words + at + 10, at % 23);
  end += sprintf(end, "</c>");
  for (int round = 0; round < 6; round++) {
    XML_Parser parser = round % 2 ? XML_ParserCreateNS(NULL, '|') : XML_ParserCreate(NULL);
    XML_SetHashSalt(parser, 1);
    XML_SetStartElementHandler(parser, element);
    XML_SetCharacterDataHandler(parser, text);
    if (XML_Parse(parser, xml, end - xml, 1) != XML_STATUS_OK)
      return 1;
    XML_ParserFree(parser);
  }
  printf("%llx\n", (unsigned long long)seen);
}
