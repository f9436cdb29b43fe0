; The chain of reasons for an equality, and the obstacle to a merge.
; DEFINE: %{explain} = herbrand-gvn explain %s --model full

; RUN: %{explain} stored n | FileCheck %s --check-prefix=CHAIN
; CHAIN: %stored and %n are equivalent, and are merged.
; CHAIN: the memory is set by `store i32 %n, ptr %own` in %entry
; CHAIN-NEXT: past `store i32 0, ptr %p` in %left, which does not alias
; CHAIN-NEXT: through the join %join

; RUN: %{explain} wider true | FileCheck %s --check-prefix=BRANCH
; BRANCH: are merged
; BRANCH: under `br i1 %small, label %left, label %join` in %entry

; RUN: %{explain} first second | FileCheck %s --check-prefix=CLOBBER
; RUN: %{explain} first.next second.next | FileCheck %s --check-prefix=CLOBBER
; CLOBBER: are not merged
; CLOBBER: `call void @change(ptr %p)` in %join may clobber the memory

; RUN: %{explain} early late | FileCheck %s --check-prefix=EDGE
; EDGE: are equivalent, but are not merged
; EDGE: the edge %entry -> %join lacks %early

; RUN: %{explain} cheap cheap.again | FileCheck %s --check-prefix=COST
; COST: by the cost model they would cost more

; RUN: %{explain} wider.not false | FileCheck %s --check-prefix=DIFFERENT
; DIFFERENT: are not merged
; DIFFERENT: for %n =

; RUN: %exits 1 %{explain} n 4294967296 2>&1 | grep 'no value `4294967296`'

; The same obstacle is a missed-optimisation remark.
; RUN: opt -load-pass-plugin %plugin -passes='herbrand-gvn<full>' -disable-output %s \
; RUN:   -pass-remarks-missed=herbrand-gvn -pass-remarks-output=%t.yaml 2>&1 | FileCheck %s --check-prefix=REMARK
; RUN: FileCheck %s --check-prefix=YAML < %t.yaml
; REMARK: load not eliminated because it may be clobbered by call
; YAML: Name: LoadClobbered
; YAML: ClobberedBy: call

declare void @change(ptr)
declare void @use(...) memory(none) nounwind willreturn

define void @f(ptr noalias %own, ptr %p, i32 %n) {
entry:
  store i32 %n, ptr %own
  %first = load i32, ptr %p
  %first.next = add i32 %first, 1
  %small = icmp ult i32 %n, 10
  br i1 %small, label %left, label %join, !prof !0
left:
  store i32 0, ptr %p
  %wider = icmp ult i32 %n, 20
  %wider.not = icmp ult i32 %n, 5
  %early = udiv i32 100, %n
  %cheap = xor i32 %n, 5
  call void (...) @use(i1 %wider, i1 %wider.not, i32 %early, i32 %cheap)
  br label %join
join:
  %cheap.again = xor i32 %n, 5
  %stored = load i32, ptr %own
  call void @change(ptr %p)
  %second = load i32, ptr %p
  %second.next = add i32 %second, 1
  %late = udiv i32 100, %n
  call void (...) @use(i32 %stored, i32 %first.next, i32 %second.next, i32 %late, i32 %cheap.again)
  ret void
}

!0 = !{!"branch_weights", i32 1, i32 100}
