; The pass must finish with valid IR. Later trips index by the stored byte, so the
; table must still be read at a variable place.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

@cursor = global i32 0

declare i1 @visit(i8) memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @follow(
; CHECK: getelementptr i8, ptr {{%[^ ,)]+}}, i8 %
; CHECK: ret void
define void @follow(ptr noalias %table, i32 %jump) {
entry:
  store i32 0, ptr @cursor, align 4
  store i8 5, ptr %table, align 1
  br label %trip
trip:
  %index = phi i8 [ 0, %entry ], [ %low, %advance ]
  %at = getelementptr i8, ptr %table, i8 %index
  %item = load i8, ptr %at, align 1
  %more = call i1 @visit(i8 %item)
  store i32 %jump, ptr @cursor, align 4
  br i1 %more, label %advance, label %done
advance:
  %low = load i8, ptr @cursor, align 4
  br label %trip
done:
  ret void
}
