define i32 @f(i32 %a) {
  %first = add i32 %a, 1
  %copy = add i32 %a, 1
  %sum = mul i32 %first, %copy
  ret i32 %sum
}
