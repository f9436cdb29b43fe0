; A constant of type x86_amx may not be an argument.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @llvm.x86.tilestored64.internal(i16, i16, ptr, i64, x86_amx)

; CHECK: i64 1, x86_amx %tile)
define void @f(ptr %p) {
  %fresh = alloca <256 x i32>
  %v = load <256 x i32>, ptr %fresh
  %tile = bitcast <256 x i32> %v to x86_amx
  call void @llvm.x86.tilestored64.internal(i16 1, i16 1, ptr %p, i64 1, x86_amx %tile)
  ret void
}

; CHECK: = freeze x86_amx undef
define void @through_phi(ptr %p) {
entry:
  br label %next
next:
  %tile = phi x86_amx [ undef, %entry ]
  call void @llvm.x86.tilestored64.internal(i16 1, i16 1, ptr %p, i64 1, x86_amx %tile)
  ret void
}
