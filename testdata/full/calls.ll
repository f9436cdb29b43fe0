; Calls that touch no memory are operators. Those that only read it are like loads.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @use(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @clobber() nounwind willreturn
declare i32 @pure(i32) memory(none)
declare i32 @reads(ptr) memory(argmem: read)
declare i32 @writes(i32)

; CHECK-LABEL: @no_memory(
; CHECK: @use(i32 %a, i32 %a, i32 %other)
define void @no_memory(i32 %x) {
  %a = call i32 @pure(i32 %x)
  call void @clobber()
  %b = call i32 @pure(i32 %x)
  %other = call i32 @pure(i32 0)
  call void (...) @use(i32 %a, i32 %b, i32 %other)
  ret void
}

; CHECK-LABEL: @read_only(
; CHECK: @use(i32 %a, i32 %a, i32 %c)
define void @read_only(ptr %p, ptr noalias %q) {
  %a = call i32 @reads(ptr %p)
  store i32 0, ptr %q
  %b = call i32 @reads(ptr %p)
  store i32 0, ptr %p
  %c = call i32 @reads(ptr %p)
  call void (...) @use(i32 %a, i32 %b, i32 %c)
  ret void
}

; CHECK-LABEL: @must_stay(
; CHECK: @use(i32 %a, i32 %b, i32 %c, i32 %d, i32 %e, i32 %f)
define void @must_stay(i32 %x) {
  %a = call i32 @writes(i32 %x)
  %b = call i32 @writes(i32 %x)
  %c = call i32 @pure(i32 %x) [ "tag"(i32 1) ]
  %d = call i32 @pure(i32 %x) [ "tag"(i32 2) ]
  %e = call i32 @pure(i32 %x) nomerge
  %f = call i32 @pure(i32 %x) nomerge
  call void (...) @use(i32 %a, i32 %b, i32 %c, i32 %d, i32 %e, i32 %f)
  ret void
}
