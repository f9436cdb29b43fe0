; LLVM reads this irregular x87 encoding as the NaN beside it, which has other bits.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@bytes = constant [16 x i8] c"\01\00\00\00\00\00\00\00\FF\3F\00\00\00\00\00\00"

; CHECK-LABEL: @chosen
; CHECK: ret x86_fp80 %x
define x86_fp80 @chosen(i80 %bits) {
  %is = icmp eq i80 %bits, u0x3FFF0000000000000001
  %real = bitcast i80 %bits to x86_fp80
  %x = select i1 %is, x86_fp80 %real, x86_fp80 0xK7FFF0000000000000001
  ret x86_fp80 %x
}

; CHECK-LABEL: @masked
; CHECK: ret <1 x x86_fp80> %x
define <1 x x86_fp80> @masked() {
  %x = call <1 x x86_fp80> @llvm.masked.load.v1f80.p0(ptr @bytes, i32 1, <1 x i1> splat (i1 true), <1 x x86_fp80> zeroinitializer)
  ret <1 x x86_fp80> %x
}
declare <1 x x86_fp80> @llvm.masked.load.v1f80.p0(ptr, i32, <1 x i1>, <1 x x86_fp80>)
