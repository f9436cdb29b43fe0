declare void @log_error(ptr)

define i32 @length(ptr noalias %buffer, ptr %counter, i32 %n, i1 %verbose) {
entry:
  store i32 %n, ptr %buffer
  %first = load i32, ptr %counter
  br i1 %verbose, label %count, label %join
count:
  store i32 0, ptr %counter
  br label %join
join:
  %stored = load i32, ptr %buffer
  call void @log_error(ptr %counter)
  %second = load i32, ptr %counter
  %both = add i32 %first, %second
  %all = add i32 %both, %stored
  ret i32 %all
}

; RUN: herbrand-gvn --model full %s | FileCheck %s
; CHECK: %second = load i32, ptr %counter
; CHECK: %all = add i32 %both, %n
