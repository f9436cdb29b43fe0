; One function for each kind of finding that only the full model has.
define i32 @partial(i32 %a, i32 %b, i1 %c) {
entry:
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %b
  call void @use(i32 %l)
  br label %join
right:
  br label %join
join:
  %x = mul i32 %a, %b
  ret i32 %x
}

define i8 @derived(ptr %p, i32 %a) {
entry:
  store i32 %a, ptr %p
  %x = load i8, ptr %p
  ret i8 %x
}

define void @known(i32 %a) {
entry:
  %c = icmp eq i32 %a, 7
  br i1 %c, label %seven, label %out
seven:
  call void @use(i32 %a)
  br label %out
out:
  ret void
}

define void @silent(ptr %p) {
entry:
  %x = load i32, ptr %p
  store i32 %x, ptr %p
  ret void
}

define void @decided(i32 %a) {
entry:
  %c = icmp eq i32 %a, %a
  br i1 %c, label %out, label %never
never:
  call void @use(i32 %a)
  br label %out
out:
  ret void
}

declare void @use(i32)
