; Only an optimistic analysis sees that %x and %y stay equal.
define void @twins(i32 %a) {
entry:
  br label %loop
loop:
  %x = phi i32 [ %a, %entry ], [ %x1, %loop ]
  %y = phi i32 [ %a, %entry ], [ %y1, %loop ]
  %x1 = mul i32 %x, %x
  %y1 = mul i32 %y, %y
  %c = call i1 @use(i32 %x1, i32 %y1)
  br i1 %c, label %loop, label %out
out:
  ret void
}

; The pure model knows nothing of memory.
define i32 @loads(ptr %p) {
  %x = load i32, ptr %p
  %y = load i32, ptr %p
  %z = mul i32 %x, %y
  ret i32 %z
}

; Nobody scores for dead code.
define i32 @dead(i32 %a) {
  %x = mul i32 %a, %a
  %y = mul i32 %a, %a
  ret i32 %a
never:
  %c = call i1 @use(i32 %a, i32 %a)
  ret i32 %a
}

; A phi takes the place of a product.
define i32 @paths(i32 %a, i1 %c) {
  br i1 %c, label %left, label %right
left:
  %l = mul i32 %a, %a
  call i1 @use(i32 %l, i32 0)
  br label %join
right:
  %r = mul i32 %a, %a
  call i1 @use(i32 %r, i32 1)
  br label %join
join:
  %j = mul i32 %a, %a
  ret i32 %j
}

declare i1 @use(i32, i32)
