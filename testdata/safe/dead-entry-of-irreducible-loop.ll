; A constant switch has an edge into an irreducible loop that nothing enters. Whether or not
; that edge is kept, the case that is taken must stay the one that is taken.
; RUN: herbrand-gvn --model full %s -o %t.ll
; RUN: lli %t.ll

define i32 @main() {
entry:
  br i1 false, label %ping, label %choose
choose:
  switch i32 1, label %pong [
    i32 0, label %wrong
    i32 1, label %right
  ]
ping:
  br label %pong
pong:
  %spins = phi i1 [ false, %choose ], [ true, %ping ]
  br i1 %spins, label %ping, label %wrong
wrong:
  ret i32 1
right:
  ret i32 0
}
