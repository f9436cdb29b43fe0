define void @f() noinline optnone {
  ret void
}
