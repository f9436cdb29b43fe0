; Characters of UTF-16 text become UTF-8, and broken UTF-16 is refused.
;
; RUN: %python %S/Inputs/resave.py %s utf-16-le mark > %t.ll && herbrand-gvn %t.ll | FileCheck %s
; CHECK: c"\C3\A9\F0\9F\99\82"
;
; RUN: head -c 21 %t.ll > %t.cut.ll && %refused %t.cut.ll | FileCheck %s --check-prefix=CUT
; CUT: cut.ll: it is UTF-16, cut off within a character
; RUN: printf '\377\376\000\330;\000' > %t.bad.ll
; RUN: %refused %t.bad.ll | FileCheck %s --check-prefix=INVALID
; INVALID: bad.ll: it starts as UTF-16, but holds an invalid character

@text = constant [6 x i8] c"é🙂"
