"""nest.py KIND DEPTH: prints a module that nests DEPTH deep."""

import sys

kind, depth = sys.argv[1], int(sys.argv[2])
if kind == "array":
    print("@g = external global " + "[1 x " * depth + "i8" + "]" * depth)
elif kind == "quoted":
    brackets = "(" * depth
    print(f'; {brackets}\n/* {brackets} */\n@g = constant [{depth} x i8] c"{brackets}"')
elif kind == "named":
    print("%t0 = type { i8 }")
    for level in range(1, depth):
        print(f"%t{level} = type {{ i8, %t{level - 1} }}")
    print(f"@g = global %t{depth - 1} zeroinitializer")
elif kind == "prefixed":
    print("@g = global ptr " + "dso_local_equivalent " * depth + "@g")
