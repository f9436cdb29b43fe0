; The linker may merge @padded with a constant that has a number there.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@padded = unnamed_addr constant <{ i32, i32 }> <{ i32 7, i32 undef }>

; CHECK: ret i32 %x
define i32 @f(ptr %p) {
  %same = icmp eq ptr %p, @padded
  br i1 %same, label %yes, label %no
yes:
  %second = getelementptr i8, ptr %p, i64 4
  %x = load i32, ptr %second
  ret i32 %x
no:
  ret i32 0
}
