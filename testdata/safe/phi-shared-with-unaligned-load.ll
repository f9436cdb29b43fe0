; An aligned store either is the aligned load's word or misses it, so that load is 1 or 2.
; The unaligned load on the other path may overlap the store in part. It must read memory,
; and not use the phi that was made for the aligned one.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @overlap(
; CHECK: load i32, ptr {{%[^ ,)]+}}, align 1
define i32 @overlap(ptr %p, ptr %q, i1 %both, i1 %aligned, i1 %again) {
entry:
  br i1 %both, label %two, label %one
two:
  store i32 1, ptr %p, align 1
  store i32 1, ptr %q, align 4
  br label %join
one:
  store i32 2, ptr %p, align 1
  br label %join
join:
  br i1 %aligned, label %fast, label %slow
fast:
  %word = load i32, ptr %p, align 4
  ret i32 %word
slow:
  br i1 %again, label %write, label %skip
write:
  store i32 3, ptr %p, align 1
  br label %read
skip:
  br label %read
read:
  %bytes = load i32, ptr %p, align 1
  ret i32 %bytes
}
