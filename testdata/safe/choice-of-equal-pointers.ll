; If the addresses agree the result must be %wanted, which may belong to another
; object than %fallback. The select must stay.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @prefer(
; CHECK: [[V:%[^ ,)]+]] = select i1
; CHECK: ret ptr [[V]]
define ptr @prefer(ptr %wanted, ptr %fallback) {
  %agree = icmp eq ptr %wanted, %fallback
  %chosen = select i1 %agree, ptr %wanted, ptr %fallback
  ret ptr %chosen
}

@g = global i32 0

; CHECK-LABEL: @prefer_global(
; CHECK: [[V:%[^ ,)]+]] = select i1
; CHECK: ret ptr [[V]]
define ptr @prefer_global(ptr %fallback) {
  %agree = icmp eq ptr %fallback, @g
  %chosen = select i1 %agree, ptr @g, ptr %fallback
  ret ptr %chosen
}

; CHECK-LABEL: @within_aggregate(
; CHECK: ret { ptr } %s
define {ptr} @within_aggregate(ptr %p) {
  %c = icmp eq ptr %p, @g
  %a = insertvalue {ptr} poison, ptr %p, 0
  %s = select i1 %c, {ptr} %a, {ptr} {ptr @g}
  ret {ptr} %s
}

; CHECK-LABEL: @compared_as_integers(
; CHECK: ret ptr %r
define ptr @compared_as_integers(i64 %i, ptr %q) {
  %j = ptrtoint ptr %q to i64
  %c = icmp eq i64 %i, %j
  %p = inttoptr i64 %i to ptr
  %r = select i1 %c, ptr %p, ptr %q
  ret ptr %r
}

; CHECK-LABEL: @null_is_valid(
; CHECK: ret ptr %chosen
define ptr @null_is_valid(ptr %p) null_pointer_is_valid {
  %is = icmp eq ptr %p, null
  %chosen = select i1 %is, ptr %p, ptr null
  ret ptr %chosen
}

; CHECK-LABEL: @from_integer(
; CHECK: ret ptr %chosen
define ptr @from_integer(i64 %x) {
  %is = icmp eq i64 %x, 0
  %p = inttoptr i64 %x to ptr
  %chosen = select i1 %is, ptr %p, ptr null
  ret ptr %chosen
}

; CHECK-LABEL: @nested(
; CHECK: ret ptr %r
define ptr @nested(ptr %p, i64 %x) {
  %c = icmp eq ptr %p, @g
  %q = getelementptr i8, ptr %p, i64 %x
  %s = select i1 %c, ptr %q, ptr @g
  %z = icmp eq i64 %x, 0
  %r = select i1 %z, ptr %s, ptr @g
  ret ptr %r
}
