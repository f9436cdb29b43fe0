; An i1 or i20 can be loaded only from a store of that very type. A memset whose low bits
; happen to match does not make the store redundant: the other bits of the byte differ.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @llvm.memset.p0.i64(ptr, i8, i64, i1)

; CHECK-LABEL: @clear_flag(
; CHECK: store i1 false, ptr
define void @clear_flag(ptr %record) {
  call void @llvm.memset.p0.i64(ptr %record, i8 -86, i64 8, i1 false)
  store i1 false, ptr %record, align 1
  ret void
}

; CHECK-LABEL: @set_field(
; CHECK: store i20 -1, ptr
define void @set_field(ptr %record) {
  call void @llvm.memset.p0.i64(ptr %record, i8 -1, i64 8, i1 false)
  store i20 -1, ptr %record, align 4
  ret void
}
