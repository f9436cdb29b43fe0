; The first trip writes the new block through the phi, so neither load reads
; uninitialised memory.
; RUN: herbrand-gvn --model int %s | FileCheck %s
; RUN: herbrand-gvn --model pure %s | FileCheck %s
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare noalias ptr @malloc(i64) allockind("alloc,uninitialized") allocsize(0) memory(inaccessiblemem: readwrite)
declare i1 @again(i32) memory(inaccessiblemem: readwrite)

; CHECK-LABEL: @seeded(
; CHECK-NOT: {{undef|poison}}
; CHECK: ret i32 {{%|6$}}
define i32 @seeded(ptr %other, i1 %peek) {
entry:
  %block = call ptr @malloc(i64 8)
  br label %fill
fill:
  %target = phi ptr [ %block, %entry ], [ %other, %fill ]
  store i32 6, ptr %target, align 4
  %more = call i1 @again(i32 0)
  br i1 %more, label %fill, label %filled
filled:
  br i1 %peek, label %look, label %done
look:
  %early = load i32, ptr %block, align 4
  %unused = call i1 @again(i32 %early)
  br label %done
done:
  %late = load i32, ptr %block, align 4
  ret i32 %late
}
