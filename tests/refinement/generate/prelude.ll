@g0 = global [96 x i8] zeroinitializer, align 16
@g1 = global [96 x i8] zeroinitializer, align 16
@fixed = global [96 x i8] zeroinitializer, align 16
@slots = global [12 x ptr] zeroinitializer, align 16

declare void @observe(...) nounwind willreturn memory(inaccessiblemem: readwrite)
declare i1 @choose() nounwind willreturn memory(inaccessiblemem: readwrite)
declare void @exit_on_zero(i32 noundef) nounwind memory(inaccessiblemem: readwrite)
declare i32 @throw_on_odd(i32 noundef) memory(inaccessiblemem: readwrite)
declare i32 @clobber(ptr)
declare void @poke(ptr, i32) nounwind willreturn memory(argmem: write)
declare i32 @peek(ptr) nounwind willreturn memory(argmem: read)
declare i32 @peek_global(i32) nounwind willreturn memory(read)
declare i32 @mix(i32, i32) nounwind willreturn memory(none)
declare i32 @trap_on_zero(i32) nounwind willreturn memory(none)
declare i32 @spin_on_zero(i32) nounwind memory(none)
declare i32 @set_jump() returns_twice
declare void @jump_back()
declare i32 @personality(...)

!0 = !{}
!1 = !{i32 0, i32 4}
!2 = !{i32 1, i32 100}
!3 = !{!"root"}
!4 = !{!"any", !3, i64 0}
!5 = !{!"red", !4, i64 0}
!6 = !{!"blue", !4, i64 0}
!7 = !{!5, !5, i64 0}
!8 = !{!6, !6, i64 0}
