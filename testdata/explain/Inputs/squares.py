"""Prints a function that squares %x0, %y0 and %z0 in each of 100 blocks, with phis in between."""

print("define void @f(i32 %a, i32 %b) {\nb0:")
print("%x0 = add i32 %a, 1\n%y0 = add i32 %a, 1\n%z0 = add i32 %b, 1")
for i in range(1, 101):
    print(f"br label %b{i}\nb{i}:")
    for name in "xyz":
        print(f"%{name}.in{i} = phi i32 [ %{name}{i - 1}, %b{i - 1} ]")
    for name in "xyz":
        print(f"%{name}{i} = mul i32 %{name}.in{i}, %{name}.in{i}")
print("ret void\n}")
