; However the text was saved, the result is the same. Café.
;
; RUN: herbrand-gvn < %s > %t.clean && FileCheck %s < %t.clean
; DEFINE: %{as} = %python %S/Inputs/resave.py %s
; DEFINE: %{same} = herbrand-gvn | cmp - %t.clean
; RUN: %{as} utf-8 mark | %{same}
; RUN: %{as} utf-8 crlf | %{same}
; RUN: %{as} utf-8 cr | %{same}
; RUN: %{as} latin-1 crlf ctrl-z | %{same}
; RUN: %{as} utf-16-le mark crlf | %{same}
; RUN: %{as} utf-16-be mark | %{same}
; RUN: %{as} utf-16-le | %{same}
; RUN: %{as} utf-16-be | %{same}
; RUN: %{as} utf-32-le mark | %{same}
; RUN: %{as} utf-32-be mark | %{same}

; CHECK: c"a\0Ab"
@lines = constant [3 x i8] c"a
b"

define i32 @f(i32 %a) {
  %x = add i32 %a, 1
  %y = add i32 %a, 1
  ; CHECK: ret i32 %x
  ret i32 %y
}
