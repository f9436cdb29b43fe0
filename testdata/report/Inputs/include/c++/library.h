inline int scaled(int value, int factor) { return value * factor; }

int in_library(int a) { return (a ^ 5) + (a ^ 5); }
