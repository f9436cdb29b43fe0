; The branch condition implies %all0, which must fold to true in the taken block.
; Each of the 16 levels uses the one below twice, so the work must follow the
; number of values and not the 2^16 paths between them.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i1 @more()
declare void @observe.bit(i1)

; CHECK-LABEL: @shared_conditions(
; CHECK: call void @observe.bit(i1 true)
define void @shared_conditions(i1 %all0) {
entry:
  %p0 = call i1 @more()
  %q0 = call i1 @more()
  %l0 = select i1 %all0, i1 %p0, i1 false
  %r0 = select i1 %all0, i1 %q0, i1 false
  %all1 = select i1 %l0, i1 %r0, i1 false
  %p1 = call i1 @more()
  %q1 = call i1 @more()
  %l1 = select i1 %all1, i1 %p1, i1 false
  %r1 = select i1 %all1, i1 %q1, i1 false
  %all2 = select i1 %l1, i1 %r1, i1 false
  %p2 = call i1 @more()
  %q2 = call i1 @more()
  %l2 = select i1 %all2, i1 %p2, i1 false
  %r2 = select i1 %all2, i1 %q2, i1 false
  %all3 = select i1 %l2, i1 %r2, i1 false
  %p3 = call i1 @more()
  %q3 = call i1 @more()
  %l3 = select i1 %all3, i1 %p3, i1 false
  %r3 = select i1 %all3, i1 %q3, i1 false
  %all4 = select i1 %l3, i1 %r3, i1 false
  %p4 = call i1 @more()
  %q4 = call i1 @more()
  %l4 = select i1 %all4, i1 %p4, i1 false
  %r4 = select i1 %all4, i1 %q4, i1 false
  %all5 = select i1 %l4, i1 %r4, i1 false
  %p5 = call i1 @more()
  %q5 = call i1 @more()
  %l5 = select i1 %all5, i1 %p5, i1 false
  %r5 = select i1 %all5, i1 %q5, i1 false
  %all6 = select i1 %l5, i1 %r5, i1 false
  %p6 = call i1 @more()
  %q6 = call i1 @more()
  %l6 = select i1 %all6, i1 %p6, i1 false
  %r6 = select i1 %all6, i1 %q6, i1 false
  %all7 = select i1 %l6, i1 %r6, i1 false
  %p7 = call i1 @more()
  %q7 = call i1 @more()
  %l7 = select i1 %all7, i1 %p7, i1 false
  %r7 = select i1 %all7, i1 %q7, i1 false
  %all8 = select i1 %l7, i1 %r7, i1 false
  %p8 = call i1 @more()
  %q8 = call i1 @more()
  %l8 = select i1 %all8, i1 %p8, i1 false
  %r8 = select i1 %all8, i1 %q8, i1 false
  %all9 = select i1 %l8, i1 %r8, i1 false
  %p9 = call i1 @more()
  %q9 = call i1 @more()
  %l9 = select i1 %all9, i1 %p9, i1 false
  %r9 = select i1 %all9, i1 %q9, i1 false
  %all10 = select i1 %l9, i1 %r9, i1 false
  %p10 = call i1 @more()
  %q10 = call i1 @more()
  %l10 = select i1 %all10, i1 %p10, i1 false
  %r10 = select i1 %all10, i1 %q10, i1 false
  %all11 = select i1 %l10, i1 %r10, i1 false
  %p11 = call i1 @more()
  %q11 = call i1 @more()
  %l11 = select i1 %all11, i1 %p11, i1 false
  %r11 = select i1 %all11, i1 %q11, i1 false
  %all12 = select i1 %l11, i1 %r11, i1 false
  %p12 = call i1 @more()
  %q12 = call i1 @more()
  %l12 = select i1 %all12, i1 %p12, i1 false
  %r12 = select i1 %all12, i1 %q12, i1 false
  %all13 = select i1 %l12, i1 %r12, i1 false
  %p13 = call i1 @more()
  %q13 = call i1 @more()
  %l13 = select i1 %all13, i1 %p13, i1 false
  %r13 = select i1 %all13, i1 %q13, i1 false
  %all14 = select i1 %l13, i1 %r13, i1 false
  %p14 = call i1 @more()
  %q14 = call i1 @more()
  %l14 = select i1 %all14, i1 %p14, i1 false
  %r14 = select i1 %all14, i1 %q14, i1 false
  %all15 = select i1 %l14, i1 %r14, i1 false
  %p15 = call i1 @more()
  %q15 = call i1 @more()
  %l15 = select i1 %all15, i1 %p15, i1 false
  %r15 = select i1 %all15, i1 %q15, i1 false
  %all16 = select i1 %l15, i1 %r15, i1 false
  br i1 %all16, label %taken, label %done
taken:
  call void @observe.bit(i1 %all0)
  br label %done
done:
  ret void
}
