; RUN: %refused %s | FileCheck %s --strict-whitespace
; RUN: %python %S/Inputs/resave.py %s utf-16-le mark crlf > %t.ll
; RUN: %refused %t.ll | FileCheck %s --strict-whitespace

define i32 @f(i32 %a) {
  ; CHECK:      .ll:[[#@LINE+3]]:20: error: use of undefined value '%b'
  ; CHECK-NEXT: {{^}}  %x = add i32 %a, %b
  ; CHECK-NEXT: {{^}}                   ^
  %x = add i32 %a, %b
  ret i32 %x
}
