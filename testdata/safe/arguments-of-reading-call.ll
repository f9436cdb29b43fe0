; A call can pass poison from an argument to its result. The earlier call may stand for the
; later one only if its argument is no more poisonous: either the flag goes or the call stays.
; RUN: herbrand-gvn --model full %s | FileCheck %s

declare i32 @inspect(ptr) nounwind willreturn memory(read)

; CHECK-LABEL: @through_phi(
; CHECK: {{%inside = getelementptr i8|%second = call}}
define i32 @through_phi(i1 %c, ptr %p, i64 %i) {
entry:
  br i1 %c, label %early, label %late
early:
  %inside = getelementptr inbounds i8, ptr %p, i64 %i
  %first = call i32 @inspect(ptr %inside)
  br label %join
late:
  br label %join
join:
  %anywhere = getelementptr i8, ptr %p, i64 %i
  %second = call i32 @inspect(ptr %anywhere)
  ret i32 %second
}
