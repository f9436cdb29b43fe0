; Each model removes one instruction more than the last.
define i64 @f(i32 %a, i32 %b) {
  %int1 = mul i32 %a, %b
  %int2 = mul i32 %a, %b
  %pure1 = zext i32 %a to i64
  %pure2 = zext i32 %a to i64
  %full = mul i32 %b, %a
  call void @use(i32 %int1, i32 %int2, i64 %pure1, i64 %pure2, i32 %full)
  ret i64 %pure2
}

declare void @use(...)
