; DEFINE: %{opt} = opt -load-pass-plugin %plugin -passes=herbrand-gvn %s

; RUN: %{opt} -disable-output -time-passes 2>&1 | FileCheck %s --check-prefix=TIME
; TIME: %) HerbrandGVNPass

; RUN: %{opt} -disable-output -print-after=herbrand-gvn 2>&1 | FileCheck %s --check-prefix=AFTER
; AFTER: IR Dump After HerbrandGVNPass on first
; AFTER: sub i32 %x, %x

; RUN: %{opt} -S -opt-bisect-limit=1 2>%t | FileCheck %s --check-prefixes=CHECK,LIMITED
; RUN: FileCheck %s --check-prefix=LOG < %t
; LOG: BISECT: running pass (1) {{herbrand-gvn|HerbrandGVNPass}} on first
; LOG: BISECT: NOT running pass (2) {{herbrand-gvn|HerbrandGVNPass}} on second

; RUN: %{opt} -S | FileCheck %s --check-prefixes=CHECK,ALL

; CHECK-LABEL: @first(
; CHECK: sub i32 %x, %x
define i32 @first(i32 %a) {
  %x = mul i32 %a, %a
  %y = mul i32 %a, %a
  %z = sub i32 %x, %y
  ret i32 %z
}

; CHECK-LABEL: @second(
; ALL: sub i32 %x, %x
; LIMITED: sub i32 %x, %y
define i32 @second(i32 %a) {
  %x = mul i32 %a, %a
  %y = mul i32 %a, %a
  %z = sub i32 %x, %y
  ret i32 %z
}

; CHECK-LABEL: @unoptimised(
; CHECK: sub i32 %x, %y
define i32 @unoptimised(i32 %a) noinline optnone {
  %x = mul i32 %a, %a
  %y = mul i32 %a, %a
  %z = sub i32 %x, %y
  ret i32 %z
}
