; The enabled lanes were just stored and the others come from %rest, so the
; masked load must go.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @write_then_read(
; CHECK-NOT: call {{.*}}@llvm.masked.load
; CHECK: ret <8 x i16>
define <8 x i16> @write_then_read(ptr %row, <8 x i1> %live, <8 x i16> %fresh, <8 x i16> %rest) {
  call void @llvm.masked.store.v8i16.p0(<8 x i16> %fresh, ptr align 2 %row, <8 x i1> %live)
  %back = call <8 x i16> @llvm.masked.load.v8i16.p0(ptr align 2 %row, <8 x i1> %live, <8 x i16> %rest)
  ret <8 x i16> %back
}
