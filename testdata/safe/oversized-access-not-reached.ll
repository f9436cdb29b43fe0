; The wide accesses would overrun the local, but need not run. They must not hide
; the indexed store, which changes the result when %skip is 0.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

; CHECK-LABEL: @small_cell(
; CHECK: store i16 8,
; CHECK: {{= load i16|phi i16 .*\[ 8,}}
define i16 @small_cell(i1 %wide, i1 %update, i64 %skip) {
entry:
  %cell = alloca i16, align 8
  store i16 7, ptr %cell, align 2
  br i1 %wide, label %overrun, label %middle
overrun:
  %all = load i32, ptr %cell, align 4
  store i32 %all, ptr %cell, align 4
  br label %middle
middle:
  br i1 %update, label %write, label %done
write:
  %at = getelementptr i16, ptr %cell, i64 %skip
  store i16 8, ptr %at, align 2
  br label %done
done:
  %result = load i16, ptr %cell, align 2
  ret i16 %result
}
