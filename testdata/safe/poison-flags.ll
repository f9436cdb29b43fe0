; The flagged copy may be poison where the plain one is not. Each pair may be left
; alone or merged without the flag, but the plain use must never see the flag.
; REQUIRES: llvm-22
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare void @strict.i32(i32)
declare void @plain.i32(i32)
declare void @strict.i1(i1)
declare void @plain.i1(i1)
declare void @strict.ptr(ptr)
declare void @plain.ptr(ptr)

; CHECK-LABEL: @signed_wrap(
; CHECK: [[V:%[^ ,)]+]] = add i32 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @signed_wrap(i32 %p, i32 %q) {
  %signed_wrap.strict = add nsw i32 %p, %q
  call void @strict.i32(i32 %signed_wrap.strict)
  %signed_wrap.plain = add i32 %p, %q
  call void @plain.i32(i32 %signed_wrap.plain)
  ret void
}

; CHECK-LABEL: @unsigned_wrap(
; CHECK: [[V:%[^ ,)]+]] = sub i32 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @unsigned_wrap(i32 %p, i32 %q) {
  %unsigned_wrap.strict = sub nuw i32 %p, %q
  call void @strict.i32(i32 %unsigned_wrap.strict)
  %unsigned_wrap.plain = sub i32 %p, %q
  call void @plain.i32(i32 %unsigned_wrap.plain)
  ret void
}

; CHECK-LABEL: @lost_bits(
; CHECK: [[V:%[^ ,)]+]] = ashr i32 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @lost_bits(i32 %p, i32 %q) {
  %lost_bits.strict = ashr exact i32 %p, %q
  call void @strict.i32(i32 %lost_bits.strict)
  %lost_bits.plain = ashr i32 %p, %q
  call void @plain.i32(i32 %lost_bits.plain)
  ret void
}

; CHECK-LABEL: @shared_bits(
; CHECK: [[V:%[^ ,)]+]] = or i32 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @shared_bits(i32 %p, i32 %q) {
  %shared_bits.strict = or disjoint i32 %p, %q
  call void @strict.i32(i32 %shared_bits.strict)
  %shared_bits.plain = or i32 %p, %q
  call void @plain.i32(i32 %shared_bits.plain)
  ret void
}

; CHECK-LABEL: @widen(
; CHECK: [[V:%[^ ,)]+]] = zext i16 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @widen(i16 %p) {
  %widen.strict = zext nneg i16 %p to i32
  call void @strict.i32(i32 %widen.strict)
  %widen.plain = zext i16 %p to i32
  call void @plain.i32(i32 %widen.plain)
  ret void
}

; CHECK-LABEL: @narrow(
; CHECK: [[V:%[^ ,)]+]] = trunc i64 {{[[:print:][:space:]]*}}@plain.i32(i32 [[V]])
define void @narrow(i64 %p) {
  %narrow.strict = trunc nuw i64 %p to i32
  call void @strict.i32(i32 %narrow.strict)
  %narrow.plain = trunc i64 %p to i32
  call void @plain.i32(i32 %narrow.plain)
  ret void
}

; CHECK-LABEL: @compare(
; CHECK: [[V:%[^ ,)]+]] = icmp ult {{[[:print:][:space:]]*}}@plain.i1(i1 [[V]])
define void @compare(i32 %p, i32 %q) {
  %compare.strict = icmp samesign ult i32 %p, %q
  call void @strict.i1(i1 %compare.strict)
  %compare.plain = icmp ult i32 %p, %q
  call void @plain.i1(i1 %compare.plain)
  ret void
}

; CHECK-LABEL: @address(
; CHECK: [[V:%[^ ,)]+]] = getelementptr i8, {{[[:print:][:space:]]*}}@plain.ptr(ptr [[V]])
define void @address(ptr %p, i64 %q) {
  %address.strict = getelementptr inbounds i8, ptr %p, i64 %q
  call void @strict.ptr(ptr %address.strict)
  %address.plain = getelementptr i8, ptr %p, i64 %q
  call void @plain.ptr(ptr %address.plain)
  ret void
}
