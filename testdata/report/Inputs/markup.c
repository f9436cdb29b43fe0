int twice(int a, int b) __asm__("</script><img src=x onerror=alert(1)>");

int twice(int a, int b) {
  int x = a * b; /* </script><b>bold</b> <!-- */
  return (x + a * b) * (a - b) * (a - b);
}
