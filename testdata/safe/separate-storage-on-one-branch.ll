; Only one of the two addresses is computed where %p and %q are known to be apart.
; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %second.pre = load 

define i32 @f(ptr %p, ptr %q, i1 %early, i1 %apart, i1 %late, i32 %u, i32 %v, i32 %w) {
entry:
  %p0 = getelementptr i8, ptr %p, i64 4
  store i32 %u, ptr %p0
  br i1 %early, label %write, label %fork
write:
  store i32 %v, ptr %p0
  store i32 7, ptr %q
  br label %fork
fork:
  br i1 %apart, label %fixed, label %other
fixed:
  call void @llvm.assume(i1 true) [ "separate_storage"(ptr %p, ptr %q) ]
  %p1 = getelementptr i8, ptr %p, i64 4
  %first = load i32, ptr %p1
  ret i32 %first
other:
  br i1 %late, label %again, label %meet
again:
  store i32 %w, ptr %p0
  br label %meet
meet:
  %p2 = getelementptr i8, ptr %p, i64 4
  %second = load i32, ptr %p2
  ret i32 %second
}
