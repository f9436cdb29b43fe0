; Each wrong edit is refuted, and the right one beside it is confirmed.
; DEFINE: %{check} = herbrand-gvn %s --model full --check -o /dev/null
; DEFINE: %{refute} = %exits 1 %{check}
;
; RUN: %{check} --propose 'replace %%lax %%strict' --propose 'weaken %%strict' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%lax %%strict' 2>&1 | FileCheck %s --check-prefix=FLAG
; FLAG: check failed in @f: {{.*}}keeps a flag or metadata
;
; RUN: %{check} --propose 'replace %%zero 0' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%difference 0' 2>&1 | FileCheck %s --check-prefix=ALGEBRA
; ALGEBRA: check failed in @f: {{.*}}one is
;
; RUN: %{check} --propose 'replace %%wider true' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%narrower true' 2>&1 | FileCheck %s --check-prefix=ORDER
; ORDER: check failed in @f: {{.*}}for %a =
;
; RUN: %{check} --propose 'replace %%kept %%a' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%lost %%a' 2>&1 | FileCheck %s --check-prefix=CLOBBER
; CLOBBER: check failed in @f: {{.*}}`call void @change()` in %right may clobber
;
; RUN: %{check} --propose 'replace %%kept %%a' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%lost %%kept' 2>&1 | FileCheck %s --check-prefix=DOMINANCE
; DOMINANCE: check failed in @f: {{.*}}does not dominate
;
; RUN: %{check} --propose 'replace %%lost phi %%join %%left=%%a %%right=copy' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%lost phi %%join %%left=%%b %%right=copy' 2>&1 | FileCheck %s --check-prefix=PHI
; PHI: check failed in @f: {{.*}}leaves something else
;
; RUN: %{check} --propose 'replace %%lost phi %%join %%left=copy %%right=copy' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'replace %%quotient phi %%join %%left=copy %%right=copy' 2>&1 | FileCheck %s --check-prefix=SPECULATED
; SPECULATED: check failed in @f: {{.*}}execution may stop at `call void @change()`
;
; RUN: %{check} --propose 'remove %%left 4' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'remove %%entry 5' 2>&1 | FileCheck %s --check-prefix=STORE
; STORE: check failed in @f: {{.*}}shows that the memory holds it
;
; RUN: %{check} --propose 'jump %%left %%join' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'jump %%entry %%left' 2>&1 | FileCheck %s --check-prefix=BRANCH
; BRANCH: check failed in @f: {{.*}}the condition is 0
;
; RUN: %{check} --propose 'substitute %%lax %%b %%b' 2>&1 | FileCheck %s
; RUN: %{refute} --propose 'substitute %%lax %%b 1' 2>&1 | FileCheck %s --check-prefix=OPERAND
; OPERAND: check failed in @f: {{.*}}one is
;
; CHECK: check: {{[0-9]+}} replacement{{s?}} confirmed{{$}}

; A refuted edit leaves the output as it was.
; RUN: echo old > %t.ll
; RUN: %exits 1 herbrand-gvn %s --model full --check --propose 'replace %%lost %%a' -o %t.ll
; RUN: grep -x old %t.ll

; What cannot be decided is counted by kind, and not as confirmed.
; RUN: %{check} --propose 'replace %%real 1.0' 2>&1 | FileCheck %s --check-prefix=UNDECIDED
; UNDECIDED: check: 0 replacements confirmed; not covered: 1 replacement and 0 other edits
; UNDECIDED-NEXT: check: undecided: 1 replaced operation

; The uninterpreted models know no algebra, and their flags are checked too.
; RUN: %exits 1 herbrand-gvn %s --check --propose 'replace %%zero 0' 2>&1 | FileCheck %s --check-prefix=TERMS
; TERMS: different terms
; RUN: %exits 1 herbrand-gvn %s --check --propose 'replace %%lax %%strict' 2>&1 | FileCheck %s --check-prefix=FLAG

declare void @change()

define i32 @f(i32 %a, i32 %b, ptr %p, double %x) {
entry:
  %strict = add nsw i32 %a, %b
  %lax = add i32 %a, %b
  %zero = sub i32 %a, %a
  %difference = sub i32 %a, %b
  store i32 %a, ptr %p
  %real = fmul double %x, %x
  %small = icmp ult i32 %a, 10
  br i1 %small, label %left, label %right
left:
  %kept = load i32, ptr %p
  %wider = icmp ult i32 %a, 20
  %narrower = icmp ult i32 %a, 5
  store i32 %a, ptr %p
  br i1 %wider, label %join, label %never
never:
  unreachable
right:
  call void @change()
  br label %join
join:
  %lost = load i32, ptr %p
  call void @change()
  %quotient = udiv i32 %a, %b
  ret i32 %quotient
}
