int twice(int a, int b) {
  int x = a * b;
  return x + a * b;
}
