; %other becomes the %own of the trip before, although %own dominates it. An argument of that call
; may have been poison, so it loses its flag.
; Not for Alive2, where a call with a poison argument need not agree with any other.
; RUN: herbrand-gvn --model full %s | FileCheck %s

@g = global i64 0
declare i64 @rd(ptr, ptr) memory(read) nounwind willreturn

; CHECK-LABEL: @other_position(
; CHECK: %x = getelementptr i8
define i64 @other_position(ptr %s, ptr %end) {
e:
  %z0 = getelementptr i8, ptr %s, i64 1
  %x0 = getelementptr i8, ptr %s, i64 11
  %r0 = call i64 @rd(ptr %z0, ptr %x0)
  br label %l
l:
  %i = phi ptr [%s,%e],[%n,%l]
  %acc = phi i64 [%r0,%e],[%acc2,%l]
  %z = getelementptr i8, ptr %i, i64 1
  %x = getelementptr nuw i8, ptr %i, i64 11
  %y = getelementptr i8, ptr %i, i64 21
  %own = call i64 @rd(ptr %x, ptr %y)
  %fr = freeze i64 %own
  %acc2 = xor i64 %acc, %fr
  %other = call i64 @rd(ptr %z, ptr %x)
  %n = getelementptr i8, ptr %i, i64 10
  %c = icmp eq ptr %i, %end
  br i1 %c, label %o, label %l
o:
  store i64 %acc2, ptr @g
  ret i64 %other
}

; CHECK-LABEL: @same_position(
; CHECK: %a = getelementptr i8
define i64 @same_position(ptr %p0, ptr %p1, i64 %i0, ptr %s, i8 %k) {
e:
  switch i8 %k, label %x [i8 0, label %y
                          i8 1, label %z]
z:
  ret i64 0
x:
  %ax = getelementptr i8, ptr %p0, i64 %i0
  %cx = call i64 @rd(ptr %ax, ptr %s)
  br label %l
y:
  %ay = getelementptr i8, ptr %p1, i64 %i0
  %cy = call i64 @rd(ptr %ay, ptr %s)
  br label %l
l:
  %p = phi ptr [%p0, %x], [%p1, %y], [%pn, %l]
  %i = phi i64 [%i0, %x], [%i0, %y], [%in, %l]
  %q = phi ptr [%s, %x], [%s, %y], [%qn, %l]
  %acc = phi i64 [%cx, %x], [%cy, %y], [%acc2, %l]
  %a = getelementptr nuw i8, ptr %p, i64 %i
  %qn = getelementptr i8, ptr %q, i64 1
  %own = call i64 @rd(ptr %a, ptr %qn)
  %fr = freeze i64 %own
  %acc2 = xor i64 %acc, %fr
  %other = call i64 @rd(ptr %a, ptr %q)
  %pn = getelementptr i8, ptr %p, i64 -1
  %in = add i64 %i, 1
  %c = icmp ne i64 %i, 0
  br i1 %c, label %l, label %o
o:
  store i64 %acc2, ptr @g
  ret i64 %other
}
