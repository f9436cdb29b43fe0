; Text and bitcode from LLVM 14: typed pointers, old attributes and intrinsics, and `inrange`.
; Inputs/llvm-14.bc is `llvm-as-14 < llvm-14.ll`.
;
; RUN: herbrand-gvn %s | FileCheck %s
; RUN: herbrand-gvn %S/Inputs/llvm-14.bc | FileCheck %s
;
; Text with a constant expression that LLVM has since dropped gets advice.
; RUN: echo '@g = global i64 zext (i32 1 to i64)' > %t.ll
; RUN: %refused %t.ll | FileCheck %s --check-prefix=DROPPED
; DROPPED: :1:17: error: zext constexprs are no longer supported
; DROPPED: note: this text is from an older LLVM; convert it with that version's llvm-as

@vtable = external constant { [3 x i8*] }
; CHECK: c"a, inrange b"
@text = constant [12 x i8] c"a, inrange b"

declare void @llvm.memset.p0i8.i64(i8* nocapture, i8, i64, i1) argmemonly

define i8* @f(i8*** %object, i8* %p) {
  ; CHECK: store ptr getelementptr {{.*}}@vtable
  store i8** getelementptr ({ [3 x i8*] }, { [3 x i8*] }* @vtable, i32 0, inrange i32 0, i32 2), i8*** %object
  %x = getelementptr i8, i8* %p, i64 4
  ; CHECK: call void @llvm.memset.p0.i64(ptr %x
  call void @llvm.memset.p0i8.i64(i8* %x, i8 0, i64 4, i1 false)
  %y = getelementptr i8, i8* %p, i64 4
  ; CHECK: ret ptr %x
  ret i8* %y
}
