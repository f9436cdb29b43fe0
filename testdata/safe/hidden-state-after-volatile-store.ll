; A volatile store may change state that no load in the module can reach, as a write to a
; device register does. A call that reads such state must be made again after it.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @device_status() nounwind willreturn memory(inaccessiblemem: read)

; CHECK-LABEL: @kick(
; CHECK: call i32 @device_status(
; CHECK: store volatile i32 1
; CHECK: call i32 @device_status(
define i32 @kick(ptr %register) {
  %before = call i32 @device_status()
  store volatile i32 1, ptr %register, align 4
  %after = call i32 @device_status()
  %change = sub i32 %after, %before
  ret i32 %change
}
